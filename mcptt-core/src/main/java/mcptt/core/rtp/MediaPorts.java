package mcptt.core.rtp;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import mcptt.core.call.Urgency;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.net.Priority;
import mcptt.core.net.Receiver;
import mcptt.core.sdp.SessionDescription;

/** The ports of one end of a call: voice, its RTCP reports, and floor control. */
public record MediaPorts(Port audio, Port reports, Port floor) {
    private static final int FIRST = 20_000;
    private static final int BLOCKS = 3_000;

    /** Wireshark would show what is sent to one of these ports as another protocol. */
    private static final Set<Integer> KNOWN_TO_WIRESHARK = Set.of(22_222, 25_826, 27_910, 27_950, 27_962, 30_030);

    /** Takes what arrives at each of the ports. */
    @FunctionalInterface
    public interface Listener {
        void receive(Flow flow, ByteBuf datagram, InetSocketAddress from) throws MalformedException;

        default Receiver on(Flow flow) {
            return (datagram, from) -> receive(flow, datagram, from);
        }
    }

    /** Opens the first free block of four ports after a random one: RTP, RTCP, floor control and a spare. */
    public static MediaPorts open(Network network, RandomGenerator random, Listener listener) {
        int start = random.nextInt(BLOCKS);
        String lastFailure = "";
        for (int tried = 0; tried < BLOCKS; tried++) {
            int base = FIRST + 4 * ((start + tried) % BLOCKS);
            try {
                if (!KNOWN_TO_WIRESHARK.contains(base + 2)) {
                    return all(
                            () -> network.open(base, listener.on(Flow.VOICE)),
                            voice -> network.open(base + 1, listener.on(Flow.REPORTS)),
                            () -> network.open(base + 2, listener.on(Flow.FLOOR)));
                }
            } catch (PortUnavailableException e) {
                lastFailure = e.getMessage();
            }
        }
        throw new PortUnavailableException("no media ports are free; " + lastFailure);
    }

    /** Joins the multicast groups that a description names. Such a call has no reports. */
    public static MediaPorts join(Network network, SessionDescription session, Listener listener) {
        return all(
                () -> network.join(session.audio(), listener.on(Flow.VOICE)),
                voice -> voice,
                () -> network.join(session.floor().orElseThrow(), listener.on(Flow.FLOOR)));
    }

    public static InetSocketAddress reportsBeside(InetSocketAddress audio) {
        return new InetSocketAddress(audio.getAddress(), (audio.getPort() + 1) & 0xFFFF);
    }

    public static InetSocketAddress floorBeside(InetSocketAddress audio) {
        return new InetSocketAddress(audio.getAddress(), audio.getPort() + 2);
    }

    public Port of(Flow flow) {
        return switch (flow) {
            case VOICE -> audio;
            case REPORTS -> reports;
            case FLOOR -> floor;
        };
    }

    /** Marks the ports for a call of some urgency. Where voice and reports share a port, it is marked for voice. */
    public void mark(Urgency urgency) {
        reports.mark(Priority.BACKGROUND);
        audio.mark(urgency.raise(Priority.VOICE));
        floor.mark(urgency.raise(Priority.SIGNALLING));
    }

    public void close() {
        audio.close();
        reports.close();
        floor.close();
    }

    private static MediaPorts all(Supplier<Port> audio, UnaryOperator<Port> reports, Supplier<Port> floor) {
        List<Port> opened = new ArrayList<>();
        try {
            opened.add(audio.get());
            opened.add(reports.apply(opened.get(0)));
            MediaPorts ports = new MediaPorts(opened.get(0), opened.get(1), floor.get());
            ports.mark(Urgency.NORMAL);
            return ports;
        } catch (PortUnavailableException e) {
            opened.forEach(Port::close);
            throw e;
        }
    }
}
