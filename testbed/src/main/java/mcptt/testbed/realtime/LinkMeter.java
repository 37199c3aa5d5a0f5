package mcptt.testbed.realtime;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import mcptt.core.radio.Decibels;
import mcptt.core.time.Clock;

/** The recent SINR of each link that carries data. The radio's loop writes it, and any thread may read. */
final class LinkMeter {
    private static final long FRESH_NANOS = Clock.SECOND;

    /** Each block counts for this much, which evens out fast fading. */
    private static final double WEIGHT = 0.1;

    private record Link(int from, int to) {}

    private record Reading(long nanos, double decibels) {}

    private final Map<Link, Reading> readings = new ConcurrentHashMap<>();

    void record(int from, int to, long nanos, double sinr) {
        readings.merge(
                new Link(from, to),
                new Reading(nanos, Decibels.of(sinr)),
                (old, next) -> nanos - old.nanos() > FRESH_NANOS
                        ? next
                        : new Reading(nanos, old.decibels() + WEIGHT * (next.decibels() - old.decibels())));
    }

    OptionalDouble read(int from, int to, long nanos) {
        Reading last = readings.get(new Link(from, to));
        return last == null || nanos - last.nanos() > FRESH_NANOS
                ? OptionalDouble.empty()
                : OptionalDouble.of(last.decibels());
    }
}
