package mcptt.emulator.movement;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.propagation.Position;

/**
 * A movement in straight lines at one speed, with a pause at each stop.
 *
 * @param stops gives the nth stop, or nothing if the walk ends before it
 */
public record Walk(
        Position start, Duration from, double metresPerSecond, Duration pause, LongFunction<Optional<Position>> stops)
        implements Movement {
    /** The stops of a list, once or round and round. */
    public static LongFunction<Optional<Position>> along(List<Position> waypoints, boolean loop) {
        return n -> loop || n < waypoints.size()
                ? Optional.of(waypoints.get((int) (n % waypoints.size())))
                : Optional.empty();
    }

    /** The random waypoint model: each stop is uniform in the rectangle between two corners. */
    public static LongFunction<Optional<Position>> atRandom(Position corner, Position opposite, Seed seed) {
        return n -> Optional.of(corner.movedTo(
                corner.x() + seed.of(n).of("x").uniform() * (opposite.x() - corner.x()),
                corner.y() + seed.of(n).of("y").uniform() * (opposite.y() - corner.y())));
    }

    @Override
    public Track track() {
        return new Track() {
            /** Time passes even between stops that are in one place. */
            private static final double SHORTEST_LEG_NANOS = 100.0 * Clock.MILLISECOND;

            private Position last = start;
            private Position next = start;
            private double leaves;
            private double arrives;
            private double movesOn = (double) from.toNanos();
            private long stop;

            @Override
            public Position at(long nanos) {
                while ((double) nanos >= movesOn) {
                    last = next;
                    Optional<Position> ahead = stops.apply(stop++);
                    next = ahead.orElse(last);
                    leaves = movesOn;
                    arrives = leaves + last.groundDistanceTo(next) / metresPerSecond * Clock.SECOND;
                    movesOn = ahead.isPresent()
                            ? Math.max(arrives + (double) pause.toNanos(), leaves + SHORTEST_LEG_NANOS)
                            : Double.POSITIVE_INFINITY;
                }
                if ((double) nanos >= arrives) {
                    return next;
                }
                double done = ((double) nanos - leaves) / (arrives - leaves);
                return last.movedTo(last.x() + done * (next.x() - last.x()), last.y() + done * (next.y() - last.y()));
            }
        };
    }
}
