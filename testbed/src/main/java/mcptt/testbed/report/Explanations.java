package mcptt.testbed.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mcptt.core.call.Labels;
import mcptt.core.trace.Trace;
import mcptt.emulator.Emulator;
import mcptt.testbed.report.Explanation.Part;
import mcptt.testbed.report.RunData.Press;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.scenario.Scenario;

/** The {@link Explanation} of every press of a run. */
record Explanations(List<Explanation> all) {
    /** Background traffic that no press waits for. */
    private static final Pattern BACKGROUND = Pattern.compile(".*(REGISTER|NOTIFY).*|Floor Ack|Bridge .*");

    /** A message that was sent this long before a press may still be what answers it. */
    private static final long LOOK_BACK_MICROS = 1_000_000;

    static Explanations of(Scenario scenario, List<Press> presses, Path folder, boolean virtualTime) {
        List<Hop> hops = RunData.read(
                ResultFile.JOURNEYS.in(folder),
                rows -> rows.filter(row -> !BACKGROUND.matcher(row[3]).matches())
                        .map(Explanations::hop)
                        .sorted(Comparator.comparingLong(Hop::sent))
                        .toList());
        Map<String, List<Hop>> byGroup = new HashMap<>();
        return new Explanations(presses.stream()
                .map(press -> {
                    List<Hop> own = byGroup.computeIfAbsent(
                            press.group(),
                            group -> hops.stream()
                                    .filter(concerning(scenario, group))
                                    .toList());
                    return Explanation.of(
                            press,
                            own.subList(
                                    firstFrom(own, press.startMicros() - LOOK_BACK_MICROS),
                                    firstFrom(own, press.endMicros() + 1)),
                            virtualTime);
                })
                .toList());
    }

    String toCsv() {
        return all.stream()
                .map(each -> String.join(
                                ",",
                                seconds(each.press().startMicros()),
                                each.press().ue(),
                                each.press().group(),
                                each.press().result().letter(),
                                LongStream.of(each.micros())
                                        .mapToObj(Explanations::seconds)
                                        .collect(joining(",")))
                        + "\n")
                .collect(joining(
                        "",
                        "time_s,ue,group,result,"
                                + Stream.of(Part.values())
                                        .map(part -> Labels.of(part) + "_s")
                                        .collect(joining(",")) + "\n",
                        ""));
    }

    /**
     * For the report, with names as indexes into {@code words} and a rung's times in tenths of a millisecond from the
     * press. A long run has tens of thousands of rungs.
     */
    void addTo(ObjectNode content) {
        Map<String, Integer> words = new LinkedHashMap<>();
        ToIntFunction<String> word = text -> words.computeIfAbsent(text, unused -> words.size());
        ArrayNode presses = content.putArray("presses");
        for (Explanation each : all) {
            Press press = each.press();
            ArrayNode row = presses.addArray()
                    .add(press.seconds())
                    .add(word.applyAsInt(press.ue()))
                    .add(word.applyAsInt(press.group()))
                    .add(press.result().letter());
            LongStream.of(each.micros()).mapToDouble(micros -> micros / 1000.0).forEach(row.addArray()::add);
            ArrayNode rungs = row.addArray();
            for (Hop hop : each.ladder()) {
                rungs.addArray()
                        .add((hop.sent() - press.startMicros()) / 100)
                        .add((hop.ended() - press.startMicros()) / 100)
                        .add(word.applyAsInt(hop.from()))
                        .add(word.applyAsInt(hop.to()))
                        .add(word.applyAsInt(hop.message()))
                        .add(word.applyAsInt(hop.loss()))
                        .add(each.path().contains(hop) ? 1 : 0);
            }
        }
        words.keySet().forEach(content.putArray("words")::add);
    }

    /** A group's hops are its members', and those of whoever may relay for them. */
    private static Predicate<Hop> concerning(Scenario scenario, String group) {
        List<Scenario.Ue> members = scenario.ues().stream()
                .filter(ue -> group.equals(Trace.PRIVATE)
                        || ue.groups().stream().anyMatch(each -> each.name().equals(group)))
                .toList();
        boolean relayed = members.stream()
                .anyMatch(ue ->
                        ue.role() == Scenario.Role.REMOTE || ue.returnAfter().isPresent());
        boolean meshed = scenario.relaying().mesh().isOn();
        Set<String> nodes = Stream.concat(
                        members.stream(),
                        scenario.ues().stream().filter(ue -> (relayed && ue.role() == Scenario.Role.RELAY) || meshed))
                .map(Scenario.Ue::name)
                .collect(Collectors.toSet());
        return hop -> Stream.of(hop.from(), hop.to())
                .allMatch(node -> nodes.contains(node) || node.equals(Emulator.SERVER_NAME));
    }

    private static int firstFrom(List<Hop> hops, long micros) {
        return -1
                - Collections.binarySearch(
                        hops, new Hop(micros, "", "", "", 0, 0, 0, ""), (hop, key) -> hop.sent() < key.sent() ? -1 : 1);
    }

    private static Hop hop(String[] row) {
        long sent = RunData.micros(row[0]);
        return new Hop(
                sent,
                row[1].intern(),
                row[2].intern(),
                row[3].intern(),
                RunData.micros(row[4]),
                RunData.micros(row[5]),
                RunData.micros(row[6]),
                row[7].intern());
    }

    private static String seconds(long micros) {
        return BigDecimal.valueOf(micros, 6).toPlainString();
    }
}
