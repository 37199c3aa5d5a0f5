package mcptt.testbed.sweep;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.core.call.Labels;
import mcptt.core.trace.AccessResult;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.report.ReportPage;
import mcptt.testbed.results.Table;

/** A sweep's results: a row for each run, group and metric, and the report that sums them up over the seeds. */
final class Findings {
    static final String REPORT = "report.html";

    private record Cell(List<String> values, String group, String metric) {}

    private final String name;
    private final List<Axis> axes;
    private final int planned;
    private final StringBuilder csv = new StringBuilder();
    private final Map<Cell, List<Double>> samples = new LinkedHashMap<>();
    private int runs;

    Findings(String name, List<Axis> axes, int planned) {
        this.name = name;
        this.axes = axes;
        this.planned = planned;
        addRow(axes.stream().map(Axis::key).toList(), "seed", "group", "metric", "value");
    }

    /** A metric that has no samples in a run has no row. */
    void add(Trial trial, JsonNode kpis) {
        runs++;
        kpis.properties()
                .forEach(group -> metrics(group.getValue()).forEach((metric, value) -> {
                    if (value.isNumber()) {
                        addRow(
                                trial.values(),
                                String.valueOf(trial.seed()),
                                group.getKey(),
                                metric,
                                value.decimalValue().stripTrailingZeros().toPlainString());
                        samples.computeIfAbsent(
                                        new Cell(trial.values(), group.getKey(), metric), cell -> new ArrayList<>())
                                .add(value.asDouble());
                    }
                }));
    }

    void write(Path folder) {
        ObjectNode content = JsonNodeFactory.instance
                .objectNode()
                .put("name", name)
                .put("runs", runs)
                .put("planned", planned);
        axes.stream().map(Axis::key).forEach(content.putArray("keys")::add);
        ArrayNode estimates = content.putArray("estimates");
        samples.forEach((cell, values) -> {
            Estimate estimate =
                    Estimate.of(values.stream().mapToDouble(Double::doubleValue).toArray());
            estimates
                    .addObject()
                    .put("point", String.join(", ", cell.values()))
                    .put("group", cell.group())
                    .put("metric", cell.metric())
                    .put("seeds", estimate.seeds())
                    .put("mean", estimate.mean())
                    .put(
                            "margin",
                            estimate.margin().stream().boxed().findFirst().orElse(null));
        });
        Conclusion.write(folder.resolve("results.csv"), csv.toString());
        Conclusion.write(folder.resolve(REPORT), ReportPage.fill("sweep", "sweep", content));
    }

    private static Map<String, JsonNode> metrics(JsonNode group) {
        if (!group.has("presses")) {
            return Map.of("sidelink_transmissions", group.get("sidelink_transmissions"));
        }
        Map<String, JsonNode> metrics = new LinkedHashMap<>(Map.of("presses", group.get("presses")));
        double presses = group.get("presses").asDouble();
        for (AccessResult result : AccessResult.values()) {
            if (presses > 0) {
                metrics.put(
                        Labels.of(result) + "_share",
                        JsonNodeFactory.instance.numberNode(Math.round(1e6
                                        * group.get("results")
                                                .get(result.letter())
                                                .asDouble()
                                        / presses)
                                / 1e6));
            }
        }
        for (String delay : List.of("access_time", "mouth_to_ear")) {
            JsonNode figures = group.get(delay + "_ms");
            List.of("p50", "p95", "p99")
                    .forEach(percentile -> metrics.put(delay + "_" + percentile + "_ms", figures.get(percentile)));
            metrics.put(delay + "_under_300_share", figures.get("share_under_300"));
        }
        metrics.put("heard_share", group.get("heard_share"));
        return metrics;
    }

    private void addRow(List<String> first, String... rest) {
        csv.append(Stream.concat(first.stream(), Stream.of(rest))
                .map(Table::inert)
                .map(cell -> cell.matches("[^,\"\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                .collect(joining(",", "", "\n")));
    }
}
