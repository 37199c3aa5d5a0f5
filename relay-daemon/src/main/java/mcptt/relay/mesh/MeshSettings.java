package mcptt.relay.mesh;

import java.time.Duration;
import java.util.Optional;
import mcptt.core.machine.StandardCounter;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.Timing;
import mcptt.relay.routing.RoutingSettings;

/**
 * How UEs carry each other's packets.
 *
 * @param ttl how many times a group's packet may be repeated on its way
 * @param helloHold after how many intervals an entry lapses
 * @param period the sidelink's
 * @param sensitivityDbm the least power that carries voice
 * @param marginDb how far above that a UE must be heard for nobody to repeat it
 */
public record MeshSettings(
        Strategy strategy,
        int ttl,
        Duration helloInterval,
        int helloHold,
        Optional<RoutingSettings> routing,
        Duration period,
        double sensitivityDbm,
        double marginDb) {
    public enum Strategy {
        NONE,
        FLOODING,
        ALTRUISTIC,
        MULTIPOINT
    }

    /** A packet waits up to one period for its grant, and is spread over the next. */
    private static final int PERIODS_PER_HOP = 2;

    /** What the announcement that answers a probe may wait, and a little more. */
    private static final Duration ANSWER_DELAY = Duration.ofMillis(110);

    public boolean isOn() {
        return strategy != Strategy.NONE || routing.isPresent();
    }

    /** Lengthens each timer that waits for an answer, until the answer has time to come over the longest path. */
    public Timing stretch(Timing timing) {
        int groupHops = strategy == Strategy.NONE ? 1 : ttl + 1;
        int routedHops = routing.map(RoutingSettings::hops).orElse(1);
        Timing stretched = timing;
        if (groupHops > 1) {
            stretched = stretched
                    .atLeast(roundTrip(groupHops).plus(ANSWER_DELAY), StandardTimer.TFG1)
                    .atLeast(roundTrip(groupHops).dividedBy(3), StandardTimer.TFG3);
        }
        if (routedHops > 1) {
            stretched = stretched
                    .atLeast(
                            roundTrip(routedHops),
                            StandardTimer.TFP1,
                            StandardTimer.TFP3,
                            StandardTimer.TFP4,
                            StandardTimer.TFP6,
                            StandardTimer.T4100,
                            StandardTimer.T4101)
                    .atLeast(
                            roundTrip(routedHops).multipliedBy(5).plus(timing.of(StandardTimer.T4102)),
                            StandardTimer.T4108);
        }
        int hops = Math.max(groupHops, routedHops);
        Duration repeat = roundTrip(hops).dividedBy(timing.of(StandardCounter.C201));
        return hops == 1
                ? timing
                : stretched
                        .atLeast(repeat, StandardTimer.T201)
                        .atLeast(repeat.multipliedBy(2), StandardTimer.T204, StandardTimer.T205);
    }

    boolean needsHellos() {
        return strategy == Strategy.ALTRUISTIC || strategy == Strategy.MULTIPOINT || routing.isPresent();
    }

    private Duration roundTrip(int hops) {
        return period.multipliedBy(2L * PERIODS_PER_HOP * hops);
    }
}
