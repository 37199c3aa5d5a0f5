package mcptt.server.gate;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import mcptt.core.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Learns the address of one of a client's flows from its packets, as NAT requires (RFC 7362). Only the host in its SDP
 * or the one that its SIP came from can teach it, and only while it knows no other that is alive. The very address in the SDP is always believed.
 */
final class Latch {
    /** Twice the time between a client's keep-alives. */
    private static final long SILENCE_NANOS = 30 * Clock.SECOND;

    private final InetAddress origin;
    private @Nullable InetSocketAddress stated;
    private @Nullable InetSocketAddress learnt;
    private long heardNanos;

    Latch(InetAddress origin) {
        this.origin = origin;
    }

    /** Takes the address in the client's SDP. */
    void aim(@Nullable InetSocketAddress address) {
        if (stated != null && !stated.equals(address)) {
            learnt = null;
        }
        stated = address;
    }

    @Nullable
    InetSocketAddress destination() {
        return learnt != null ? learnt : stated;
    }

    /** Whether a packet from this source is the client's. */
    boolean admits(InetSocketAddress source, long nanos) {
        boolean fromItsHost = source.getAddress().equals(origin)
                || (stated != null && source.getAddress().equals(stated.getAddress()));
        boolean admitted = source.equals(learnt)
                || source.equals(stated)
                || (fromItsHost && (learnt == null || nanos - heardNanos > SILENCE_NANOS));
        if (admitted) {
            learnt = source;
            heardNanos = nanos;
        }
        return admitted;
    }
}
