package mcptt.testbed.results;

import java.util.Optional;
import java.util.OptionalLong;
import mcptt.testbed.scenario.Scenario;

/**
 * What is known of a run beyond its CSV files. The optional parts are lost if the emulator is killed.
 *
 * @param reachedNanos how far the scenario's clock got
 */
public record RunFacts(
        boolean virtualTime, long reachedNanos, OptionalLong sidelinkTransmissions, Optional<Lateness> lateness) {
    /** How long after the model's time packets were handled, in milliseconds. */
    public record Lateness(double p50, double p99, double max) {}

    public static RunFacts virtual(long reachedNanos, long sidelinkTransmissions) {
        return new RunFacts(
                true, reachedNanos, OptionalLong.of(sidelinkTransmissions), Optional.of(new Lateness(0, 0, 0)));
    }

    public boolean completed(Scenario scenario) {
        return reachedNanos >= scenario.endNanos();
    }
}
