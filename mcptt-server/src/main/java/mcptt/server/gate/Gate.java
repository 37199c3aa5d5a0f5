package mcptt.server.gate;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import mcptt.core.call.Urgency;
import mcptt.core.floor.FloorCodec;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.MediaPorts;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.srtp.Guard;
import mcptt.core.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Ports that serve one client alone. They live on one loop, and any thread may call on them: a packet that has to
 * change loops is copied.
 */
public final class Gate {
    /** Whoever takes the client's packets. It is called on its own loop. */
    public interface Tenant {
        Clock loop();

        void receive(Flow flow, ByteBuf datagram) throws MalformedException;

        /** The client's floor control is at another address than was thought, and may have missed messages. */
        default void floorMoved() {}
    }

    private final MediaLoop loop;
    private final Guard guard;
    private final MediaPorts ports;
    private final InetSocketAddress audioAddress;
    private final Latch[] latches;
    private final @Nullable Tenant owner;
    private @Nullable Tenant call;
    /** A floor message that has overtaken the client's entry into the call. */
    private @Nullable ByteBuf early;

    /** Opens the ports, on their loop. The owner, if any, takes MCPC, and floor control while there is no call. */
    public Gate(MediaLoop loop, InetAddress origin, Guard guard, @Nullable Tenant owner) {
        this.guard = guard;
        this.loop = loop;
        this.owner = owner;
        this.latches = Stream.of(Flow.values())
                .map(flow -> new Latch(origin, flow == Flow.FLOOR))
                .toArray(Latch[]::new);
        this.ports = MediaPorts.open(loop.network(), loop.context().random(), this::receive);
        this.audioAddress = ports.audio().address();
    }

    public InetSocketAddress audioAddress() {
        return audioAddress;
    }

    /** Takes the client's SDP, and the SSRC that its floor messages must have if one was agreed. */
    public void aim(SessionDescription client, OptionalInt floorSsrc, Clock caller) {
        run(
                caller,
                loop.clock(),
                () -> Stream.of(Flow.values())
                        .forEach(flow -> latches[flow.ordinal()].aim(
                                client.addressOf(flow).orElse(null),
                                flow == Flow.FLOOR
                                        ? floorSsrc
                                        : client.options().floorSsrc())));
    }

    public void let(Tenant tenant) {
        run(tenant.loop(), loop.clock(), () -> {
            call = tenant;
            Optional.ofNullable(early).ifPresent(message -> handOver(tenant, Flow.FLOOR, message));
            early = null;
        });
    }

    public void vacate(Tenant tenant) {
        run(tenant.loop(), loop.clock(), () -> call = tenant.equals(call) ? null : call);
    }

    public void send(Flow flow, ByteBuf datagram, Clock caller) {
        if (caller == loop.clock()) {
            sendNow(flow, datagram);
        } else {
            ByteBuf copy = Unpooled.copiedBuffer(datagram);
            loop.clock().execute(() -> sendNow(flow, copy));
        }
    }

    public void mark(Urgency urgency, Clock caller) {
        run(caller, loop.clock(), () -> ports.mark(urgency));
    }

    public void close(Clock caller) {
        run(caller, loop.clock(), ports::close);
    }

    private void sendNow(Flow flow, ByteBuf datagram) {
        InetSocketAddress to = latches[flow.ordinal()].destination();
        ByteBuf sealed = flow == Flow.VOICE ? datagram : guard.seal(flow, datagram);
        if (to != null && sealed != null) {
            ports.of(flow).send(sealed, to);
        }
    }

    private void receive(Flow flow, ByteBuf received, InetSocketAddress from) throws MalformedException {
        Latch latch = latches[flow.ordinal()];
        boolean moved = !from.equals(latch.destination());
        int ssrcAt = flow == Flow.VOICE ? 8 : 4;
        if (received.readableBytes() < ssrcAt + 4 || !RtpPacket.isVersion2(received)) {
            throw new MalformedException("neither RTP nor RTCP");
        }
        int ssrc = received.getInt(received.readerIndex() + ssrcAt);
        if (!latch.admits(from, ssrc, loop.clock().nanos())) {
            throw new MalformedException("stranger", "the packet is not from the client");
        }
        ByteBuf datagram = flow == Flow.VOICE ? received : guard.open(flow, received);
        latch.heard(from, ssrc, loop.clock().nanos());
        Tenant tenant = flow == Flow.FLOOR && (call == null || FloorCodec.isMcpc(datagram)) ? owner : call;
        if (tenant == null) {
            early = flow == Flow.FLOOR ? Unpooled.copiedBuffer(datagram) : early;
            return;
        }
        if (moved && flow == Flow.FLOOR) {
            run(loop.clock(), tenant.loop(), tenant::floorMoved);
        }
        if (tenant.loop() == loop.clock()) {
            tenant.receive(flow, datagram);
        } else {
            handOver(tenant, flow, Unpooled.copiedBuffer(datagram));
        }
    }

    private void handOver(Tenant tenant, Flow flow, ByteBuf copy) {
        tenant.loop().execute(() -> {
            try {
                tenant.receive(flow, copy);
            } catch (MalformedException e) {
                loop.clock().execute(() -> loop.context().trace().discarded(e.reason()));
            }
        });
    }

    private static void run(Clock here, Clock there, Runnable task) {
        if (here == there) {
            task.run();
        } else {
            there.execute(task);
        }
    }
}
