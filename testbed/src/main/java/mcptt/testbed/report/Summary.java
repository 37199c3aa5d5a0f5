package mcptt.testbed.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Trace;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Builds summary.json. A figure that has no samples is null. */
final class Summary {
    private static final int FORMAT = 1;

    private Summary() {}

    static ObjectNode of(Scenario scenario, RunFacts facts, RunData data) {
        ObjectNode summary = JsonNodeFactory.instance.objectNode();
        summary.put("format", FORMAT);
        summary.put("time", facts.virtualTime() ? "virtual" : "real");
        summary.put("completed", facts.completed(scenario));
        summary.put(
                "reached_s",
                Duration.ofNanos(Math.min(
                                        facts.reachedNanos(),
                                        scenario.duration().toNanos()))
                                .toMillis()
                        / 1000.0);
        ObjectNode groups = summary.putObject("groups");
        scenario.groups().forEach(group -> groups.set(group.name(), group(data.of(group.name()))));
        if (!data.of(Trace.PRIVATE).presses().isEmpty()) {
            groups.set(Trace.PRIVATE, group(data.of(Trace.PRIVATE)));
        }
        data.dropsByReason().forEach(summary.putObject("drops")::put);
        summary.putNull("sidelink_transmissions").putNull("lateness_ms");
        facts.sidelinkTransmissions().ifPresent(count -> summary.put("sidelink_transmissions", count));
        facts.lateness()
                .ifPresent(lateness -> summary.putObject("lateness_ms")
                        .put("p50", lateness.p50())
                        .put("p99", lateness.p99())
                        .put("max", lateness.max()));
        summary.set("scenario", scenario.resolved());
        return summary;
    }

    private static ObjectNode group(RunData data) {
        ObjectNode group = JsonNodeFactory.instance
                .objectNode()
                .put("presses", data.presses().size());
        ObjectNode results = group.putObject("results");
        for (AccessResult result : AccessResult.values()) {
            results.put(result.letter(), data.count(result));
        }
        group.set("access_time_ms", distribution(data.accessTime()));
        group.set("mouth_to_ear_ms", distribution(data.mouthToEar()));
        return group.put("frames_sent", data.framesSent())
                .put("frames_heard", data.framesHeard())
                .put("heard_share", share(data.framesHeard(), data.framesSent()));
    }

    private static ObjectNode distribution(Distribution delays) {
        ObjectNode figures = JsonNodeFactory.instance.objectNode().put("count", delays.millis().length);
        for (int percent : new int[] {5, 25, 50, 75, 95, 99}) {
            figures.put("p" + percent, delays.isEmpty() ? null : Double.valueOf(delays.percentile(percent)));
        }
        return figures.put("share_under_300", share(delays.countWithinLimit(), delays.millis().length));
    }

    private static @Nullable Double share(long part, long whole) {
        return whole == 0 ? null : Math.round(1e6 * part / whole) / 1e6;
    }
}
