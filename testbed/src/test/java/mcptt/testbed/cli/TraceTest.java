package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.testbed.Results;
import mcptt.testbed.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code mcptt trace} on the captures of runs. */
class TraceTest {
    @TempDir
    Path folder;

    private Path capture(String... arguments) {
        Invocation.simulate(
                folder,
                Stream.concat(Stream.of("--capture"), Stream.of(arguments)).toArray(String[]::new));
        return folder.resolve("capture.pcapng");
    }

    @ParameterizedTest
    @ValueSource(strings = {"three-teams", "pre-established", "dispatcher", "direct-queueing"})
    void itAgreesWithTsharkAndFindsNothingWrong(String scenario) throws IOException, InterruptedException {
        Path capture = capture(scenario, "--duration=20s");
        Tshark.assertAgreesWithDecode(capture);
        assertThat(Invocation.of("trace", "decode", capture.toString()).out()).contains("#1", "Nothing was found");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itGetsTheAccessTimesThatTheRunReported(boolean queueing) throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
                duration: 100s
                groups: [{name: g, queueing: %s, pusher: {start: 2s, gap: {mean: 4s, deviation: 1s}}}]
                ues: [{name: u, count: 4, groups: [g]}]
                """.formatted(queueing));
        List<JsonNode> outcomes = Tshark.decode(capture(scenario.toString())).stream()
                .filter(line -> line.has("access"))
                .toList();
        List<Map<String, String>> reported = new Results(folder).rows("access-time.csv");

        assertThat(reported).hasSizeGreaterThan(50);
        for (String ue : reported.stream().map(row -> row.get("ue")).distinct().toList()) {
            List<JsonNode> found = outcomes.stream()
                    .filter(line -> line.get("interface").asText().equals(ue))
                    .map(line -> line.get("access"))
                    .toList();
            List<Map<String, String>> own =
                    reported.stream().filter(row -> row.get("ue").equals(ue)).toList();
            assertThat(found).hasSizeBetween(own.size(), own.size() + 1);
            for (int i = 0; i < own.size(); i++) {
                assertThat(found.get(i).get("result").asText())
                        .isEqualTo(own.get(i).get("result"));
                assertThat(found.get(i).get("latency_s").asDouble())
                        .as("%s", own.get(i))
                        .isCloseTo(Double.parseDouble(own.get(i).get("latency_s")), within(0.002));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcap", "nsecpcap", "pcapng"})
    void whatWiresharkWritesIsReadFromTheMiddleOfACall(String format) throws IOException, InterruptedException {
        Path part = folder.resolve("part");
        Tools.run("editcap", "-F", format, capture("queueing").toString(), part.toString(), "1-400");
        assertThat(Invocation.of("trace", "decode", part.toString()).out())
                .contains("Floor Queue Position Info  queue-position=2", "already running");
    }

    @Test
    void aCutOffFileGivesWhatItHoldsAndAnotherFileIsBadInput() throws IOException {
        Path capture = capture("queueing");
        Files.write(capture, Arrays.copyOf(Files.readAllBytes(capture), 100_001));
        Invocation cut = Invocation.of("trace", "decode", capture.toString());
        assertThat(cut.out()).contains("200 INVITE");
        assertThat(cut.err()).contains("warning: the file is cut off after frame");

        Invocation other = Invocation.of("trace", "decode", "README.md");
        assertThat(other.status()).isEqualTo(2);
        assertThat(other.err()).contains("neither pcap nor pcapng");
    }
}
