package mcptt.testbed.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mcptt.core.rtp.AmrWbMode;
import mcptt.testbed.report.RunData.Hearing;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.settings.Resources;

/** Builds report.html: one page that holds its data, its styles and its scripts, and so needs no network. */
public final class ReportPage {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
    private static final Pattern SLOT = Pattern.compile("/\\*\\{([\\w./]+)}\\*/");
    private static final int CURVE_POINTS = 400;

    private ReportPage() {}

    static String of(Scenario scenario, JsonNode summary, RunData data, Explanations explanations, Path folder) {
        ObjectNode content = JsonNodeFactory.instance.objectNode();
        MapFrames.addTo(content, scenario, summary.get("reached_s").asDouble(), folder);
        content.set("summary", summary);
        ObjectNode curves = content.putObject("curves");
        for (Map.Entry<String, JsonNode> group : summary.get("groups").properties()) {
            RunData own = data.of(group.getKey());
            ObjectNode curve = curves.putObject(group.getKey());
            addCurve(curve.putArray("access"), own.accessTime());
            addCurve(curve.putArray("mouthToEar"), own.mouthToEar());
        }
        addSpurts(content.putArray("spurts"), data.hearings());
        explanations.addTo(content);
        Hardship.addTo(content, folder);
        return fill("report", "report", content);
    }

    /** Fills a page's slots. One that is not for the style, d3 or the data names a script. A name that starts with a slash is a whole path. */
    public static String fill(String page, String ownScript, JsonNode content) {
        return SLOT.matcher(resource(page, ".html"))
                .replaceAll(slot -> Matcher.quoteReplacement(
                        switch (slot.group(1)) {
                            case "style" -> Resources.text("/report/report.css");
                            case "own" -> resource(ownScript, ".js");
                            case "d3" -> Resources.text(D3);
                            case "data" -> content.toString().replace("<", "\\u003c");
                            default -> resource(slot.group(1), ".js");
                        }));
    }

    private static String resource(String name, String ending) {
        return Resources.text(name.startsWith("/") ? name : "/report/" + name + ending);
    }

    /** Evenly spaced order statistics: all of them for a short run, and enough to draw for a long one. */
    private static void addCurve(ArrayNode curve, Distribution delays) {
        int count = delays.millis().length;
        int points = Math.min(count, CURVE_POINTS);
        for (long i = 1; i <= points; i++) {
            curve.add(Math.round(10 * delays.millis()[(int) (i * count / points) - 1]) / 10.0);
        }
    }

    /** Each spurt as its start, talker, group, length in seconds, and the share of its frames that were heard. */
    private static void addSpurts(ArrayNode spurts, List<Hearing> hearings) {
        Map<List<Object>, List<Hearing>> bySpurt = hearings.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.seconds(), row.talker(), row.group()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (List<Hearing> rows : bySpurt.values()) {
            Hearing first = rows.get(0);
            double heard =
                    rows.stream().mapToInt(Hearing::framesHeard).average().orElse(0) / Math.max(1, first.framesSent());
            spurts.addArray()
                    .add(first.seconds())
                    .add(first.talker())
                    .add(first.group())
                    .add(first.framesSent() * AmrWbMode.FRAME.toMillis() / 1000.0)
                    .add(Math.round(1000 * heard) / 1000.0);
        }
    }
}
