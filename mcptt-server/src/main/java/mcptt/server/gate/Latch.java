package mcptt.server.gate;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.OptionalInt;
import mcptt.core.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Learns the address of one of a client's flows from its packets, as NAT requires (RFC 7362). Only the host in its SDP or
 * the one that its SIP came from can teach it.
 *
 * <p>An SSRC from the signalling shows that a packet is the client's. Without one, only a client whose SDP shows NAT is
 * learnt by its first packet. From then on it moves only with its SSRC, and after a silence.
 */
final class Latch {
    /** Twice the time between a client's keep-alives. */
    private static final long SILENCE_NANOS = 30 * Clock.SECOND;

    private final InetAddress origin;
    private final boolean needsProof;
    private @Nullable InetSocketAddress stated;
    private @Nullable InetSocketAddress learnt;
    private OptionalInt proof = OptionalInt.empty();
    private int learntSsrc;
    private long heardNanos;

    /** An SSRC that was agreed is binding for floor control. Other flows may well have another. */
    Latch(InetAddress origin, boolean needsProof) {
        this.origin = origin;
        this.needsProof = needsProof;
    }

    /** Takes the address in the client's SDP, and the SSRC that the signalling has given. */
    void aim(@Nullable InetSocketAddress address, OptionalInt ssrc) {
        if (stated != null && !stated.equals(address)) {
            learnt = null;
        }
        stated = address;
        proof = ssrc;
    }

    @Nullable
    InetSocketAddress destination() {
        return learnt != null ? learnt : stated;
    }

    /** Whether a packet may be the client's. */
    boolean admits(InetSocketAddress source, int ssrc, long nanos) {
        boolean proven = proves(ssrc);
        boolean fromItsHost = source.getAddress().equals(origin)
                || (stated != null && source.getAddress().equals(stated.getAddress()));
        if (!fromItsHost || (needsProof && proof.isPresent() && !proven)) {
            return false;
        } else if (source.equals(destination())) {
            return true;
        } else if (learnt == null) {
            return proven || stated == null || !stated.getAddress().equals(origin);
        }
        return (proven && !proves(learntSsrc))
                || (ssrc == learntSsrc && (source.equals(stated) || nanos - heardNanos > SILENCE_NANOS));
    }

    void heard(InetSocketAddress source, int ssrc, long nanos) {
        learntSsrc = source.equals(learnt) && proves(learntSsrc) ? learntSsrc : ssrc;
        learnt = source;
        heardNanos = nanos;
    }

    private boolean proves(int ssrc) {
        return proof.isPresent() && proof.getAsInt() == ssrc;
    }
}
