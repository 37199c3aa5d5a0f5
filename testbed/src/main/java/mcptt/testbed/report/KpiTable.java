package mcptt.testbed.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The table of KPIs by group that ends a run on the terminal. */
final class KpiTable {
    private static final List<String> TITLES =
            List.of("", "", "outcome, %", "access, ms", "mouth-to-ear, ms", "frames");
    private static final String CELLS = "  %7s  %-24s  %-13s  %-16s  %7s";

    private KpiTable() {}

    static String of(JsonNode summary) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(TITLES);
        rows.add(List.of("group", "presses", "   I    Q    D    F    A", "   p50    p95", "   p50    p95", "heard"));
        summary.get("groups").properties().forEach(group -> rows.add(row(group.getKey(), group.getValue())));

        int nameWidth = rows.stream().mapToInt(row -> row.get(0).length()).max().orElseThrow();
        return rows.stream()
                        .map(row -> ("%-" + nameWidth + "s" + CELLS).formatted(row.toArray()))
                        .collect(joining("\n", "", "\n"))
                + "I immediate, Q after queueing, D denied, F failed, A abandoned\n";
    }

    private static List<String> row(String name, JsonNode group) {
        long presses = group.get("presses").asLong();
        String shares = group.get("results")
                .valueStream()
                .map(count -> presses == 0 ? "   -" : "%4d".formatted(Math.round(100.0 * count.asLong() / presses)))
                .collect(joining(" "));
        JsonNode heard = group.get("heard_share");
        return List.of(
                name,
                String.valueOf(presses),
                shares,
                percentiles(group.get("access_time_ms")),
                percentiles(group.get("mouth_to_ear_ms")),
                heard.isNull() ? "-" : percent(heard));
    }

    private static String percentiles(JsonNode delays) {
        return delays.get("p50").isNull()
                ? "     -      -"
                : String.format(
                        Locale.ROOT,
                        "%6.1f %6.1f",
                        delays.get("p50").asDouble(),
                        delays.get("p95").asDouble());
    }

    /** Rounds down, so that 100% means all. */
    private static String percent(JsonNode share) {
        return share.decimalValue().movePointRight(2).setScale(1, RoundingMode.DOWN) + "%";
    }
}
