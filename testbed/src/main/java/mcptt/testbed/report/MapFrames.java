package mcptt.testbed.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.core.time.Clock;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.scenario.Scenario;

/** The ground as time passes, for the report's map.  */
final class MapFrames {
    private static final int MOST_FRAMES = 240;
    private static final int MOST_PLACES = 25_000;

    private MapFrames() {}

    /** A frame is left out if nothing has changed. UEs count from 0. */
    static void addTo(ObjectNode content, Scenario scenario, double seconds, Path folder) {
        Survey survey = new Survey(scenario);
        int step = (int) Math.max(
                1,
                Math.ceil(seconds
                        / Math.min(MOST_FRAMES, MOST_PLACES / scenario.ues().size())));
        ArrayNode frames = content.put("mapStep", step).putArray("frames");
        JsonNode last = null;
        for (long second = 0; (double) second <= seconds; second += step) {
            survey.advanceTo(second * Clock.SECOND);
            ObjectNode frame = frame(survey);
            if (!frame.equals(last)) {
                frames.add(frame.deepCopy().put("at", second));
                last = frame;
            }
        }
        addRoutes(content.putArray("routes"), folder);
        addForwarding(content.putArray("forwarding"), folder, step);
    }

    private static ObjectNode frame(Survey survey) {
        ObjectNode frame = JsonNodeFactory.instance.objectNode();
        ArrayNode places = frame.putArray("places");
        survey.ues()
                .forEach(ue -> places.addArray()
                        .add(Math.round(ue.position().x()))
                        .add(Math.round(ue.position().y()))
                        .add(ue.isOn() ? 1 : 0));
        ArrayNode links = frame.putArray("links");
        survey.links()
                .forEach(link ->
                        links.addArray().add(link.a() - 1).add(link.b() - 1).add(Math.round(link.sinrDb())));
        return frame;
    }

    private static void addRoutes(ArrayNode routes, Path folder) {
        RunData.read(ResultFile.ROUTES.in(folder), Stream::toList)
                .forEach(row -> routes.addArray()
                        .add(Double.parseDouble(row[0]))
                        .add(row[1])
                        .add(row[2])
                        .add(row[3]));
    }

    /** The packets that each UE forwarded in each step. A row counts the second before its time. */
    private static void addForwarding(ArrayNode forwarding, Path folder, int step) {
        record Slot(long second, String ue) {}
        RunData.read(
                        ResultFile.FORWARDING.in(folder),
                        rows -> rows.collect(Collectors.groupingBy(
                                row -> new Slot(
                                        step * (long) (Math.max(0, Double.parseDouble(row[0]) - 0.5) / step), row[1]),
                                LinkedHashMap::new,
                                Collectors.summingInt(row -> Integer.parseInt(row[2])))))
                .forEach((slot, packets) ->
                        forwarding.addArray().add(slot.second()).add(slot.ue()).add(packets));
    }
}
