package mcptt.relay.sos;

import java.util.ArrayDeque;
import java.util.Deque;
import mcptt.core.radio.Decibels;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;

/**
 * 5G-SOS, of V. Basnayake, H. Mabed, D. N. K. Jayakody, P. Canalda and M. Beko, "Adaptive Emergency Call Service for
 * Disaster Management". Equation numbers are theirs.
 */
final class FiveGSos extends WaitingRelay {
    private static final int SLOTS = 3;
    private static final int MINUTE_TICKS = 60;

    /** What was received in one tick. */
    private static final class Count {
        final long tick;
        int all;
        int distinct;

        Count(long tick) {
            this.tick = tick;
        }
    }

    private final Deque<Count> lastMinute = new ArrayDeque<>();
    private Count current = new Count(Long.MIN_VALUE);
    private long countedNanos = Long.MIN_VALUE;

    FiveGSos(Clock clock, Seed seed, SosSettings settings, Phone phone, Phone.Outlets outlets) {
        super(clock, seed, settings, phone, outlets);
    }

    /** (5), from the receptions of the last minute and the distinct ones among them. */
    static double longestWait(int all, int distinct, double bound) {
        double b = all < 10 ? 0.5 : all < 200 ? 0.2 : 0.1;
        double excess = distinct - (double) all * all;
        return Math.min(bound, (1.0 - all) * (1.0 - all) + b * excess * excess);
    }

    @Override
    public boolean hear(SosMessage message) {
        if (countedNanos != clock.nanos()) {
            countedNanos = clock.nanos();
            if (current.tick != tick()) {
                forgetOld();
                current = new Count(tick());
                lastMinute.add(current);
            }
        }
        current.all++;
        return super.hear(message);
    }

    /** (4). A message that finds no room still counts as seen. With no cell heard, the signals count as equal. */
    @Override
    void consider(SosMessage.Copy copy) {
        current.distinct++;
        seen.add(copy.sos().key());
        if (pending.size() < SLOTS) {
            double weakerDb = copy.cellDbm() - phone.cellDbm();
            await(
                    copy.sos(),
                    Math.min(
                            listeningTicks(),
                            reluctance() * (Double.isNaN(weakerDb) ? 1 : Decibels.toLinear(weakerDb))));
        }
    }

    /** (6). */
    @Override
    int enoughCopies(int waiting) {
        return 5 - Math.min(SLOTS, waiting);
    }

    /** (7). */
    @Override
    double listeningTicks() {
        forgetOld();
        int all = 0;
        int distinct = 0;
        for (Count count : lastMinute) {
            all += count.all;
            distinct += count.distinct;
        }
        return longestWait(all, distinct, settings.longestWait());
    }

    private void forgetOld() {
        while (!lastMinute.isEmpty() && lastMinute.getFirst().tick <= tick() - MINUTE_TICKS) {
            lastMinute.removeFirst();
        }
    }
}
