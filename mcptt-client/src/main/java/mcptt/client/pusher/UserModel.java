package mcptt.client.pusher;

import java.time.Duration;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mcptt.core.random.Seed;

/**
 * When the members of a group press. The presses depend on nothing but the seed, so every member works out the same
 * ones, in whatever process, and makes their own.
 */
public sealed interface UserModel {
    /** The presses from a time on, in the order of their starts. Other members' may be among them. */
    Iterator<Press> presses(Seed group, List<String> members, int member, long start);

    /** Each user alternates a gap and a hold, heedless of the others. */
    record Automatic(Lengths gap, Lengths hold) implements UserModel {
        @Override
        public Iterator<Press> presses(Seed group, List<String> members, int member, long start) {
            Seed seed = group.of(members.get(member));
            long[] lastRelease = {start};
            return LongStream.iterate(0, number -> number + 1)
                    .mapToObj(seed::of)
                    .map(draws -> {
                        long press = lastRelease[0] + gap.drawNanos(draws.of("gap"));
                        lastRelease[0] = press + hold.drawNanos(draws.of("hold"));
                        return new Press(member, press, lastRelease[0]);
                    })
                    .iterator();
        }
    }

    /** One member at a time, after a gap. With the probability of contention, a second presses meanwhile. */
    record Orchestrated(Lengths gap, Lengths hold, double contention) implements UserModel {
        @Override
        public Iterator<Press> presses(Seed group, List<String> members, int member, long start) {
            return new Orchestra(group, members.size(), hold, contention, start)
                    .turns((draws, now, overhang) -> gap.drawNanos(draws));
        }
    }

    /** Orchestrated, with logged spurts and the gaps that give the voice activity; within sessions, if so set. */
    record Logged(List<Activity> phases, boolean inSessions, double contention) implements UserModel {
        @Override
        public Iterator<Press> presses(Seed group, List<String> members, int member, long start) {
            Orchestra orchestra = new Orchestra(group, members.size(), Lengths.SPURTS, contention, start);
            // A turn that contention has lengthened is followed by a gap that is longer in proportion.
            Orchestra.Gaps gaps =
                    (draws, now, overhang) -> pause(draws, now, Lengths.SPURTS.meanNanos() + overhang, Activity::voice);
            return inSessions
                    ? orchestra.sessions(
                            gaps,
                            (draws, now, overhang) ->
                                    pause(draws, now, Lengths.SESSIONS.meanNanos(), Activity::session))
                    : orchestra.turns(gaps);
        }

        /** An exponential pause. One that runs into the next phase goes on at that phase's rate. */
        private long pause(Seed draws, long now, double meanBusyNanos, ToDoubleFunction<Activity> share) {
            double left = draws.exponential();
            long time = now;
            for (int i = 0; i < phases.size(); i++) {
                long until = i + 1 < phases.size() ? phases.get(i + 1).from().toNanos() : Orchestra.NEVER;
                double mean = meanBusyNanos * (1 / share.applyAsDouble(phases.get(i)) - 1);
                if (until > time && left * mean < until - time) {
                    return time - now + Math.round(left * mean);
                }
                if (until > time) {
                    left -= (until - time) / mean;
                    time = until;
                }
            }
            return Math.max(0, Orchestra.NEVER - now);
        }
    }

    /** A call log. An entry that names no member goes to one at random. */
    record Replay(List<Entry> log) implements UserModel {
        public record Entry(Duration at, Duration hold, Optional<String> member) {}

        @Override
        public Iterator<Press> presses(Seed group, List<String> members, int member, long start) {
            return IntStream.range(0, log.size())
                    .mapToObj(i -> {
                        Entry entry = log.get(i);
                        long press = start + entry.at().toNanos();
                        return new Press(
                                entry.member()
                                        .map(members::indexOf)
                                        .orElse(group.of(i).below(members.size())),
                                press,
                                press + entry.hold().toNanos());
                    })
                    .sorted(Comparator.comparingLong(Press::start))
                    .iterator();
        }
    }
}
