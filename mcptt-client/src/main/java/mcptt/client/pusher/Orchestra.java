package mcptt.client.pusher;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mcptt.core.random.Seed;

/** Gives a group's members their turns, one after another. */
final class Orchestra {
    /** A century, which is later than any run ends and leaves room to add to. */
    static final long NEVER = Duration.ofDays(36_500).toNanos();

    @FunctionalInterface
    interface Gaps {
        /** The pause from now, given by how much contention has lengthened the last turn. */
        long drawNanos(Seed draws, long now, long overhang);
    }

    private final Seed seed;
    private final int members;
    private final Lengths holds;
    private final double contention;
    private long now;
    private long overhang;
    private long turns;
    private long sessions;

    Orchestra(Seed seed, int members, Lengths holds, double contention, long start) {
        this.seed = seed;
        this.members = members;
        this.holds = holds;
        this.contention = contention;
        this.now = start;
    }

    Iterator<Press> turns(Gaps gaps) {
        return endless(() -> turn(gaps, Long.MAX_VALUE));
    }

    /** Turns within sessions, whose end cuts the last one short. */
    Iterator<Press> sessions(Gaps gaps, Gaps betweenSessions) {
        return endless(() -> {
            Seed draws = seed.of("session").of(sessions++);
            now += betweenSessions.drawNanos(draws.of("gap"), now, 0);
            long end = now + Lengths.SESSIONS.drawNanos(draws.of("length"));
            List<Press> presses = new ArrayList<>();
            while (now < end) {
                presses.addAll(turn(gaps, end));
            }
            now = end;
            return presses.isEmpty() && now >= NEVER ? List.of(new Press(0, now, now)) : presses;
        });
    }

    private static Iterator<Press> endless(Supplier<List<Press>> batches) {
        Deque<Press> ready = new ArrayDeque<>();
        return Stream.generate(() -> {
                    while (ready.isEmpty()) {
                        ready.addAll(batches.get());
                    }
                    return ready.remove();
                })
                .iterator();
    }

    /** A press, and perhaps another member's that starts within it. The next turn waits for both to end. */
    private List<Press> turn(Gaps gaps, long limit) {
        Seed draws = seed.of("turn").of(turns++);
        long start = now + gaps.drawNanos(draws.of("gap"), now, overhang);
        now = Math.min(limit, start + holds.drawNanos(draws.of("hold")));
        overhang = 0;
        if (start >= limit) {
            return List.of();
        }
        Press first = new Press(draws.of("member").below(members), start, now);
        if (members < 2 || draws.of("contended").uniform() >= contention) {
            return List.of(first);
        }
        long rivalStart = start + (long) (draws.of("moment").uniform() * (now - start));
        int rival = (first.member() + 1 + draws.of("rival").below(members - 1)) % members;
        Press second =
                new Press(rival, rivalStart, Math.min(limit, rivalStart + holds.drawNanos(draws.of("rival's hold"))));
        overhang = Math.max(0, second.end() - now);
        now += overhang;
        return List.of(first, second);
    }
}
