package mcptt.client.floor;

import mcptt.core.floor.Field;
import mcptt.core.floor.FloorMessage;

/** Who a listener takes to hold the floor off-network: the current arbitrator, and the candidate that it granted. */
final class KnownArbitrator {
    private static final long NOBODY = Long.MAX_VALUE;

    private long current = NOBODY;
    private long candidate = NOBODY;

    /** Whether a packet from this SSRC speaks for the floor. The first sender does, and a candidate takes over. */
    boolean accepts(int ssrc) {
        if (current == NOBODY || ssrc == candidate) {
            set(ssrc);
        }
        return ssrc == current;
    }

    /** Follows a Floor Granted to another user, and returns whether the arbitrator sent it. */
    boolean handsOver(FloorMessage granted) {
        if (!accepts(granted.ssrc())) {
            return false;
        }
        candidate = granted.get(Field.SSRC).orElse(granted.ssrc());
        return true;
    }

    boolean is(int ssrc) {
        return ssrc == current || ssrc == candidate;
    }

    void set(int ssrc) {
        current = ssrc;
        candidate = NOBODY;
    }

    void clear() {
        current = NOBODY;
        candidate = NOBODY;
    }
}
