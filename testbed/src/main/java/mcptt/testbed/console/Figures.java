package mcptt.testbed.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.results.Watcher;
import org.HdrHistogram.Histogram;

/** The run's delays and drops so far. */
final class Figures implements Watcher {
    private static final int CURVE_POINTS = 40;

    private final Map<String, Histogram> accessMicros = new TreeMap<>();
    private final Map<String, Histogram> mouthToEarMicros = new TreeMap<>();
    private final Map<String, Long> drops = new TreeMap<>();

    @Override
    public void wrote(ResultFile table, long nanos, Map<String, String> row) {
        if (table == ResultFile.ACCESS_TIME && row.getOrDefault("result", "").matches("[IQ]")) {
            record(accessMicros, row, "latency_s");
        } else if (table == ResultFile.TALK_SPURTS) {
            record(mouthToEarMicros, row, "mouth_to_ear_s");
        } else if (table == ResultFile.DROPS) {
            drops.merge(row.getOrDefault("reason", ""), 1L, Long::sum);
        }
    }

    void addTo(ObjectNode state) {
        drops.forEach(state.putObject("drops")::put);
        addCurves(state.withObjectProperty("page").putObject("access"), accessMicros);
        addCurves(state.withObjectProperty("page").putObject("mouthToEar"), mouthToEarMicros);
    }

    private static void record(Map<String, Histogram> byGroup, Map<String, String> row, String column) {
        String seconds = row.getOrDefault(column, "");
        if (!seconds.isEmpty()) {
            byGroup.computeIfAbsent(row.getOrDefault("group", ""), unused -> new Histogram(2))
                    .recordValue(Math.max(0, Math.round(1e6 * Double.parseDouble(seconds))));
        }
    }

    /** Evenly spaced percentiles, in milliseconds. */
    private static void addCurves(ObjectNode curves, Map<String, Histogram> byGroup) {
        byGroup.forEach((group, micros) -> {
            ArrayNode curve = curves.putArray(group);
            long points = Math.min(CURVE_POINTS, micros.getTotalCount());
            for (int point = 1; point <= points; point++) {
                curve.add(micros.getValueAtPercentile(100.0 * point / (double) points) / 1000);
            }
        });
    }
}
