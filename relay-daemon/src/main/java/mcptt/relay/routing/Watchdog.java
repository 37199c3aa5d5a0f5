package mcptt.relay.routing;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import mcptt.core.time.Clock;
import mcptt.relay.neighbours.Neighbour;
import mcptt.relay.neighbours.Neighbourhood;
import mcptt.relay.neighbours.OwnAirtime;

/** Learns how far to trust each neighbour, by listening for it to forward what it was given. */
final class Watchdog {
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    /** A neighbour is trusted fully until it has been given this many packets. Otherwise it would never get any. */
    private static final int LEAST_EVIDENCE = 150;

    /** Only the latest count, so that a long good record does not hide a neighbour that has turned bad. */
    private static final int MOST_EVIDENCE = 400;

    private record Handed(int neighbour, int packet) {}

    /** The chance is that of overhearing a neighbour that does its duty. */
    private record Observation(long nanos, boolean overheard, double chance) {}

    private final Clock clock;
    private final RoutingSettings settings;
    private final Neighbourhood tables;
    private final OwnAirtime airtime;
    private final Set<Handed> awaited = new HashSet<>();
    private final Map<Integer, Deque<Observation>> evidence = new HashMap<>();

    Watchdog(Clock clock, RoutingSettings settings, Neighbourhood tables, OwnAirtime airtime) {
        this.clock = clock;
        this.settings = settings;
        this.tables = tables;
        this.airtime = airtime;
    }

    void watch(int neighbour, int packet) {
        Handed handed = new Handed(neighbour, packet);
        OwnAirtime.Mark mark = airtime.mark();
        if (awaited.add(handed)) {
            clock.after(PATIENCE, () -> judge(handed, airtime.hiddenShareSince(mark)));
        }
    }

    void overheard(int neighbour, int packet) {
        awaited.remove(new Handed(neighbour, packet));
    }

    double trustIn(int neighbour) {
        Deque<Observation> seen = evidence.getOrDefault(neighbour, new ArrayDeque<>(0));
        seen.removeIf(observation ->
                observation.nanos < clock.nanos() - settings.memory().toNanos());
        double expected = seen.stream().mapToDouble(Observation::chance).sum();
        if (expected < LEAST_EVIDENCE) {
            return 1;
        }
        double forwardings = Math.min(
                expected, (double) seen.stream().filter(Observation::overheard).count());
        return settings.trust().of(forwardings, expected - forwardings);
    }

    /** Two frames must get through, the one there and the one back, and each UE sends while the other does. */
    private void judge(Handed handed, double hiddenShare) {
        boolean overheard = !awaited.remove(handed);
        double oneWay = (1 - hiddenShare)
                * tables.find(handed.neighbour).map(Neighbour::heardShare).orElse(0.0);
        Deque<Observation> seen = evidence.computeIfAbsent(handed.neighbour, unused -> new ArrayDeque<>());
        seen.add(new Observation(clock.nanos(), overheard, oneWay * oneWay));
        if (seen.size() > MOST_EVIDENCE) {
            seen.removeFirst();
        }
    }
}
