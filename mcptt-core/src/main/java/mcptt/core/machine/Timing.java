package mcptt.core.machine;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The value of every timer and the limit of every counter. */
public final class Timing {
    public static final Timing DEFAULTS = new Timing(Map.of(), Map.of());

    private final Duration[] timers;
    private final int[] counters;

    /** Takes the given values, and the defaults for the rest. */
    public Timing(Map<StandardTimer, Duration> timers, Map<StandardCounter, Integer> counters) {
        this.timers = Stream.of(StandardTimer.values())
                .map(timer -> timers.getOrDefault(timer, timer.defaultValue()))
                .toArray(Duration[]::new);
        this.counters = Stream.of(StandardCounter.values())
                .mapToInt(counter -> counters.getOrDefault(counter, counter.defaultLimit()))
                .toArray();
    }

    public Duration of(StandardTimer timer) {
        return timers[timer.ordinal()];
    }

    public int of(StandardCounter counter) {
        return counters[counter.ordinal()];
    }

    /** This timing, with each of some timers raised to a value if it is below that. */
    public Timing atLeast(Duration least, StandardTimer... which) {
        Timing raised = new Timing(Map.of(), Map.of());
        System.arraycopy(timers, 0, raised.timers, 0, timers.length);
        System.arraycopy(counters, 0, raised.counters, 0, counters.length);
        for (StandardTimer timer : which) {
            raised.timers[timer.ordinal()] = Collections.max(List.of(of(timer), least));
        }
        return raised;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Timing that
                && Arrays.equals(timers, that.timers)
                && Arrays.equals(counters, that.counters);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(timers) + Arrays.hashCode(counters);
    }
}
