package mcptt.relay.routing;

import java.util.stream.Stream;

/** One metric to make the most of, and what each link must exceed in the other two: the paper's (21) and (22). */
public record Criteria(Quality.Metric objective, Quality thresholds) {
    boolean admit(Quality link) {
        return Stream.of(Quality.Metric.values())
                .allMatch(metric -> link.of(metric) > (metric == objective ? 0 : thresholds.of(metric)));
    }

    Criteria withoutThresholds() {
        return new Criteria(objective, new Quality(-1, -1, -1));
    }
}
