package mcptt.relay.neighbours;

import java.time.Duration;
import mcptt.core.radio.OwnGrant;
import mcptt.core.time.Clock;

/** What a UE's own sending costs it: how long its packets wait, and how much of others' it cannot hear. */
public final class OwnAirtime {
    /** The chance that two senders' control messages are in the same two subframes. */
    private static final double CONTROL_HIDDEN = 0.035899;

    /** Timeliness rests on about the last 100 grants. */
    private static final double MEMORY = 0.99;

    private final Clock clock;
    private final Duration period;
    private final Duration deadline;
    private double periodsHidden;
    private double timeliness = 1;

    /** A moment, and how many periods' worth of others' frames had been hidden by then. */
    public record Mark(long nanos, double periodsHidden) {}

    public OwnAirtime(Clock clock, Duration period, Duration deadline) {
        this.clock = clock;
        this.period = period;
        this.deadline = deadline;
    }

    public void note(OwnGrant grant) {
        // A block is hidden if its four subframes are all among this UE's k of eight: C(k, 4) in C(8, 4).
        double dataHidden = grant.subframesInEight() == 8 ? 1 : grant.subframesInEight() == 4 ? 1.0 / 70 : 0;
        periodsHidden += CONTROL_HIDDEN + (1 - CONTROL_HIDDEN) * dataHidden;
        timeliness = MEMORY * timeliness + (grant.waitedMillis() <= deadline.toMillis() ? 1 - MEMORY : 0);
    }

    /** The share of recent grants whose oldest packet had not waited beyond the deadline. */
    public double timeliness() {
        return timeliness;
    }

    public Mark mark() {
        return new Mark(clock.nanos(), periodsHidden);
    }

    public double hiddenShareSince(Mark mark) {
        double periods = (double) (clock.nanos() - mark.nanos) / (double) period.toNanos();
        return Math.min(1, (periodsHidden - mark.periodsHidden) / Math.max(1, periods));
    }
}
