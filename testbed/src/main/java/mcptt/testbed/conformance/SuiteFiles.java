package mcptt.testbed.conformance;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.message.Packet;
import mcptt.conformance.simulator.Outcome;
import mcptt.conformance.simulator.Verdict;
import mcptt.core.call.Labels;
import mcptt.core.ip.UdpPacket;
import mcptt.core.net.Priority;
import mcptt.core.xml.Xml;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.report.ReportPage;
import mcptt.testbed.results.Capture;
import mcptt.testbed.results.RecordFile;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.settings.BadInputException;

/** Writes junit.xml, capture.pcapng and report.html for a run of the suite. */
public record SuiteFiles(Path folder) {
    private static final String JUNIT = "junit.xml";

    /** Clears the folder of an earlier run's files, so that a mistake shows before the work is done. */
    public static SuiteFiles prepare(Path folder) {
        try {
            Files.createDirectories(folder);
            Files.deleteIfExists(ResultFile.REPORT.in(folder));
            Files.writeString(folder.resolve(JUNIT), "");
        } catch (IOException e) {
            throw BadInputException.of("cannot write results to " + folder, e);
        }
        return new SuiteFiles(folder);
    }

    /** Returns the page's path. */
    public Path write(List<Outcome> outcomes, String tested) {
        Conclusion.write(folder.resolve(JUNIT), junit(outcomes));
        capture(outcomes);
        ObjectNode content = JsonNodeFactory.instance.objectNode().put("tested", tested);
        outcomes.forEach(outcome -> describe(outcome, content.withArray("cases").addObject()));
        Conclusion.write(ResultFile.REPORT.in(folder), ReportPage.fill("study", "conformance", content));
        return ResultFile.REPORT.in(folder);
    }

    private static String junit(List<Outcome> outcomes) {
        Map<Verdict, Long> counts =
                outcomes.stream().collect(Collectors.groupingBy(Outcome::verdict, Collectors.counting()));
        String suite = Xml.element(
                "testsuite",
                outcomes.stream().map(SuiteFiles::junit).collect(joining("\n", "\n", "\n")),
                "name",
                "mcptt conformance",
                "tests",
                String.valueOf(outcomes.size()),
                "failures",
                String.valueOf(counts.getOrDefault(Verdict.FAIL, 0L)),
                "errors",
                String.valueOf(counts.getOrDefault(Verdict.INCONCLUSIVE, 0L)),
                "skipped",
                String.valueOf(counts.getOrDefault(Verdict.NOT_IMPLEMENTED, 0L)));
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + suite + "\n";
    }

    private static String junit(Outcome outcome) {
        TestCase testCase = outcome.testCase();
        String result = switch (outcome.verdict()) {
            case PASS -> "";
            case FAIL -> Xml.element("failure", "", "message", outcome.reason());
            case INCONCLUSIVE -> Xml.element("error", "", "type", "INCONCLUSIVE", "message", outcome.reason());
            case NOT_IMPLEMENTED -> Xml.element("skipped", "", "message", outcome.reason());
        };
        return Xml.element(
                "testcase",
                result,
                "classname",
                Labels.of(testCase.side()),
                "name",
                testCase.id() + " " + testCase.title(),
                "time",
                String.valueOf(outcome.duration().toMillis() / 1000.0));
    }

    /** Each case has an interface of its own. */
    private void capture(List<Outcome> outcomes) {
        try (RecordFile file = new RecordFile(ResultFile.CAPTURE.in(folder))) {
            Capture capture = new Capture(
                    file,
                    outcomes.stream().map(outcome -> outcome.testCase().id()).toList(),
                    Instant.EPOCH);
            IntStream.range(0, outcomes.size())
                    .boxed()
                    .flatMap(index -> outcomes.get(index).packets().stream().map(packet -> Map.entry(packet, index)))
                    .sorted(Comparator.comparingLong(entry -> entry.getKey().nanos()))
                    .forEach(entry -> {
                        Packet packet = entry.getKey();
                        UdpPacket udp =
                                new UdpPacket(packet.from(), packet.to(), Unpooled.wrappedBuffer(packet.payload()));
                        capture.add(packet.nanos(), entry.getValue(), udp.encode(Priority.BACKGROUND));
                    });
        }
    }

    private static void describe(Outcome outcome, ObjectNode node) {
        TestCase testCase = outcome.testCase();
        node.put("id", testCase.id())
                .put("title", testCase.title())
                .put("verdict", outcome.verdict().label())
                .put("reason", outcome.reason());
        int stop = outcome.miss().map(miss -> miss.step().number()).orElse(0);
        node.put("stop", stop);
        ArrayNode purposes = node.putArray("purposes");
        testCase.purposes()
                .forEach(text -> purposes.addArray()
                        .add(text)
                        .add(outcome.verdictOf(purposes.size()).label()));
        ArrayNode steps = node.putArray("steps");
        testCase.steps()
                .forEach(step -> steps.addArray()
                        .add(step.purpose())
                        .add(step.who() + " " + Labels.of(step.verb()))
                        .add(step.subject())
                        .add(step.details()));
        ArrayNode ladder = node.putArray("ladder");
        outcome.ladder()
                .forEach(rung -> ladder.addArray()
                        .add(Math.round(1000 * rung.seconds()))
                        .add(rung.step())
                        .add(rung.from())
                        .add(rung.to())
                        .add(rung.text()));
    }
}
