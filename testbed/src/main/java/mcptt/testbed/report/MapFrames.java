package mcptt.testbed.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.time.Clock;
import mcptt.emulator.Emulator;
import mcptt.emulator.station.Station;
import mcptt.testbed.node.Nodes;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.scenario.Scenario;

/** The ground as time passes, for the report's map. It is worked out afresh from the scenario, with no traffic. */
final class MapFrames {
    private static final int MOST_FRAMES = 240;
    private static final int MOST_PLACES = 25_000;
    private static final int LINKS_PER_UE = 6;

    /** The ratio to noise, with all power in one resource block, at which a voice grant loses 1%. */
    private static final double VOICE_SNR_DB = 6 - 5.5 + 0.8;

    private MapFrames() {}

    /** A frame is left out if nothing has changed. UEs count from 0. */
    static void addTo(ObjectNode content, Scenario scenario, double seconds, Path folder) {
        VirtualClock clock = new VirtualClock();
        Emulator emulator = Nodes.emulator(scenario, clock, (from, to, reason) -> {});
        IntStream.rangeClosed(1, scenario.ues().size())
                .forEach(node -> emulator.station(node).attach(frame -> {}));
        int step = (int) Math.max(
                1,
                Math.ceil(seconds
                        / Math.min(MOST_FRAMES, MOST_PLACES / scenario.ues().size())));
        ArrayNode frames = content.put("mapStep", step).putArray("frames");
        JsonNode last = null;
        for (long second = 0; (double) second <= seconds; second += step) {
            clock.runUntil(second * Clock.SECOND);
            ObjectNode frame = frame(scenario, emulator);
            if (!frame.equals(last)) {
                frames.add(frame.deepCopy().put("at", second));
                last = frame;
            }
        }
        addRoutes(content.putArray("routes"), folder);
        addForwarding(content.putArray("forwarding"), folder, step);
    }

    private static ObjectNode frame(Scenario scenario, Emulator emulator) {
        ObjectNode frame = JsonNodeFactory.instance.objectNode();
        ArrayNode places = frame.putArray("places");
        Map<List<Integer>, Long> margins = new LinkedHashMap<>();
        Predicate<Station> takesPart =
                station -> station.isOn() && scenario.usesSidelink(scenario.ue(station.address()));
        for (int node = 1; node <= scenario.ues().size(); node++) {
            Station ue = emulator.station(node);
            places.addArray()
                    .add(Math.round(ue.position().x()))
                    .add(Math.round(ue.position().y()))
                    .add(ue.isOn() ? 1 : 0);
            if (takesPart.test(ue)) {
                emulator.reachOf(node).entrySet().stream()
                        .filter(link -> link.getValue() > VOICE_SNR_DB && takesPart.test(link.getKey()))
                        .sorted(Comparator.comparingDouble(
                                link -> link.getKey().position().groundDistanceTo(ue.position())))
                        .limit(LINKS_PER_UE)
                        .forEach(link -> margins.merge(
                                Stream.of(ue, link.getKey())
                                        .map(end -> end.address() - 1)
                                        .sorted()
                                        .toList(),
                                Math.round(link.getValue() - VOICE_SNR_DB),
                                Math::min));
            }
        }
        ArrayNode links = frame.putArray("links");
        margins.forEach((ends, margin) ->
                links.addArray().add(ends.get(0)).add(ends.get(1)).add(margin));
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
