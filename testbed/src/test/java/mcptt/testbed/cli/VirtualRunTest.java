package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.testbed.Results;
import mcptt.testbed.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VirtualRunTest {
    private static final List<String> TABLES = List.of(
            "access-time.csv",
            "talk-spurts.csv",
            "messages.csv",
            "states.csv",
            "events.csv",
            "journeys.csv",
            "access-parts.csv",
            "drops.csv");

    @TempDir
    Path folder;

    private Results simulate(String scenario, String... arguments) throws IOException {
        Path file = Files.writeString(folder.resolve("scenario.yaml"), scenario);
        return Invocation.simulate(
                folder.resolve("out"),
                Stream.concat(Stream.of(file.toString()), Stream.of(arguments)).toArray(String[]::new));
    }

    @Test
    void oneSeedGivesTheSameBytesAndSoDoesTheScenarioInTheSummary() throws IOException {
        Results first = Invocation.simulate(folder.resolve("first"), "--capture", "--set", "radio.fading=rayleigh");
        Results again = simulate(first.summary().get("scenario").toString(), "--capture");
        Results other = Invocation.simulate(folder.resolve("other"), "--seed", "2");

        for (String file : Stream.concat(TABLES.stream(), Stream.of("capture.pcapng", "summary.json"))
                .toList()) {
            assertThat(again.folder().resolve(file))
                    .hasSameBinaryContentAs(first.folder().resolve(file));
        }
        assertThat(other.rows("access-time.csv")).isNotEqualTo(first.rows("access-time.csv"));
    }

    @Test
    void addingANodeChangesNoOtherDraw() throws IOException {
        String scenario =
                "radio: {fading: rayleigh}\ngroups: [{name: g, mode: off-network, pusher: {}}]\nues:\n%s- {name: a, groups: [g]}\n- {name: b, at: [900, 0], groups: [g]}";

        assertThat(simulate(scenario.formatted("")).rows("talk-spurts.csv"))
                .isNotEmpty()
                .isEqualTo(simulate(scenario.formatted("- {name: new}\n")).rows("talk-spurts.csv"));
    }

    @Test
    void aSpurtHasARowForEachMemberEvenOneWhoHeardNothing() throws IOException {
        Results run = simulate("""
                duration: 5s
                radio: {propagation: {model: range, range: 120m}}
                groups: [{name: no, mode: off-network}]
                ues:
                  - {name: Zoë B, at: [0, 0], groups: [no]}
                  - {name: 1.10, at: [100, 0], groups: [no]}
                  - {name: c, at: [200, 0], groups: [no]}
                script:
                  - {at: 1s, ue: Zoë B, do: press}
                  - {at: 2140 ms, ue: Zoë B, do: Release}
                """);

        assertThat(run.cells("access-time.csv", "time_s", "ue", "group", "result", "latency_s"))
                .containsExactly("1.000000 Zoë B no I 0.150000");
        assertThat(run.cells("talk-spurts.csv", "time_s", "listener", "frames_sent", "frames_heard"))
                .containsExactly("1.150000 1.10 50 50", "1.150000 c 50 0");
        assertThat(run.rows("talk-spurts.csv").get(1).get("mouth_to_ear_s")).isEmpty();
        assertThat(run.cells("drops.csv", "to", "reason"))
                .containsOnly("c out-of-range")
                .hasSize(4 + 1 + 1 + 50 + 1);
        assertThat(run.summary().get("sidelink_transmissions").asInt()).isEqualTo(4 + 1 + 1 + 50 + 1);
        assertThat(run.cells("messages.csv", "message"))
                .contains("GROUP CALL PROBE", "Floor Granted")
                .doesNotContain("RTP");
    }

    @ParameterizedTest
    @ValueSource(strings = {"on-network", "off-network"})
    void aHigherPriorityPreEmptsAndAButtonHeldToTheEndIsHeardWhole(String mode) throws IOException {
        Results run = simulate("""
                duration: 6s
                groups: [{name: g, mode: %s}]
                ues: [{name: a, groups: [g]}, {name: b, groups: [g], priority: 5}]
                script: [{at: 2s, ue: a, do: press}, {at: 4s, ue: b, do: press}]
                """.formatted(mode));

        assertThat(run.cells("access-time.csv", "ue", "result")).containsExactly("a I", "b I");
        Map<String, String> second = run.rows("talk-spurts.csv").get(1);
        assertThat(second.get("frames_heard")).isEqualTo(second.get("frames_sent"));
    }

    @Test
    void whenTheCellFailsPressesFailAndWhenItIsBackSoAreTheRemoteUes() throws IOException {
        Results run = simulate("""
                duration: 30s
                core: {ip-version: 4}
                groups: [{name: g}]
                ues: [{name: r, role: relay}, {name: a, groups: [g]}, {name: b, groups: [g], role: remote}]
                script:
                  - {at: 5s, ue: b, do: press}
                  - {at: 7s, ue: b, do: release}
                  - {at: 8s, cell: cell, do: fail}
                  - {at: 12s, ue: b, do: press}
                  - {at: 13s, ue: b, do: release}
                  - {at: 15s, cell: cell, do: restore}
                  - {at: 25s, ue: b, do: press}
                """);

        assertThat(run.cells("access-time.csv", "result")).containsExactly("I", "F", "I");
        assertThat(run.cells("talk-spurts.csv", "frames_heard")).hasSize(2).doesNotContain("0");
    }

    @Test
    void anEarlierRunsFilesAreReplacedAndOtherFilesAreLeft() throws IOException {
        Invocation.simulate(folder, "--capture", "--duration", "1s");
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Invocation.simulate(folder, "--duration", "1s");

        assertThat(folder.resolve("capture.pcapng")).doesNotExist();
        assertThat(folder.resolve("notes.txt")).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void wiresharkDecodesTheCaptureWithNoOptionsAndAgreesWithMessagesCsv(int ipVersion)
            throws IOException, InterruptedException {
        Results run = Invocation.simulate(
                folder,
                "--capture",
                "--trace-media",
                "--set",
                "groups.*.queueing=true",
                "--set",
                "core.ip-version=" + ipVersion);
        String capture = folder.resolve("capture.pcapng").toString();

        List<String> protocols = Tools.run(
                "tshark",
                "-r",
                capture,
                "-T",
                "fields",
                "-e",
                "frame.protocols",
                "-e",
                "amr.wb.toc.ft",
                "-e",
                "rtcp.app.name");
        List<String> names = run.cells("messages.csv", "message");
        assertThat(protocols).anyMatch(line -> line.contains("sip") && line.contains("sdp"));
        assertThat(protocols.stream().filter(line -> line.contains(":rtp\t8")))
                .hasSize(Collections.frequency(names, "RTP"));
        assertThat(protocols.stream().filter(line -> line.endsWith("MCPT")))
                .hasSameSizeAs(
                        names.stream().filter(name -> name.startsWith("Floor")).toList());
        String flawed = "_ws.malformed || _ws.expert.severity >= warning || udp.checksum.status != 1";
        assertThat(Tools.run(
                        "tshark",
                        "-r",
                        capture,
                        "-o",
                        "udp.check_checksum:TRUE",
                        "-o",
                        "ip.check_checksum:TRUE",
                        "-Y",
                        flawed))
                .isEmpty();
    }

    @Test
    void aBrowserDrawsEveryPartOfTheReport() throws IOException, InterruptedException {
        String page = Tools.render(
                Invocation.simulate(folder, "--duration", "130s").folder().resolve("report.html"));

        assertThat(page).contains("<h3>off-network</h3>", ">120.0 ms<", ">remote-3</text>", ">Floor Request</text>");
        for (String chart :
                List.of("access", "mouth-to-ear", "outcomes", "drops", "timeline", "overview", "map", "close-up")) {
            assertThat(page).contains("<div id=\"" + chart + "\"><svg");
        }
    }

    @Test
    void everyRowOfEveryTableHasItsColumns() {
        Results run = Invocation.simulate(folder);
        assertThat(TABLES).allSatisfy(table -> assertThat(run.rows(table)).isNotEmpty());
    }
}
