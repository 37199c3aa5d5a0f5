package mcptt.core.rtp;

import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.net.Receiver;
import mcptt.core.sdp.SessionDescription;

/** The two ports of one end of a call. */
public record MediaPorts(Port audio, Port floor) {
    private static final int FIRST = 20_000;
    private static final int BLOCKS = 3_000;

    /** Floor control on one of these ports would be shown by Wireshark as another protocol. */
    private static final Set<Integer> KNOWN_TO_WIRESHARK = Set.of(22_222, 25_826, 27_910, 27_950, 27_962, 30_030);

    /** Opens the first free block of four ports after a random one: RTP, one kept for RTCP, floor control, a spare. */
    public static MediaPorts open(Network network, RandomGenerator random, Receiver audio, Receiver floor) {
        int start = random.nextInt(BLOCKS);
        String lastFailure = "";
        for (int tried = 0; tried < BLOCKS; tried++) {
            int base = FIRST + 4 * ((start + tried) % BLOCKS);
            try {
                if (!KNOWN_TO_WIRESHARK.contains(base + 2)) {
                    return both(network.open(base, audio), () -> network.open(base + 2, floor));
                }
            } catch (PortUnavailableException e) {
                lastFailure = e.getMessage();
            }
        }
        throw new PortUnavailableException("no media ports are free; " + lastFailure);
    }

    /** Joins the multicast groups that a description names. */
    public static MediaPorts join(Network network, SessionDescription session, Receiver audio, Receiver floor) {
        return both(network.join(session.audio(), audio), () -> network.join(session.floor(), floor));
    }

    public void close() {
        audio.close();
        floor.close();
    }

    private static MediaPorts both(Port audio, Supplier<Port> floor) {
        try {
            return new MediaPorts(audio, floor.get());
        } catch (PortUnavailableException e) {
            audio.close();
            throw e;
        }
    }
}
