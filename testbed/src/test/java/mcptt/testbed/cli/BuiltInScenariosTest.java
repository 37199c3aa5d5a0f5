package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.testbed.Ladders;
import mcptt.testbed.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInScenariosTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("mcptt.testbed.Ladders#scenarios")
    void aScenarioHasItsLadder(String name) throws IOException, InterruptedException {
        Ladders.check(name, Invocation.simulate(folder, name, "--capture"));
    }

    @Test
    void everyScenarioFileIsListedAndWhatIsPrintedRuns() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
            assertThat(Invocation.of("scenarios").out().lines().map(line -> line.split(" ", 2)[0] + ".yaml"))
                    .containsExactlyInAnyOrderElementsOf(
                            files.map(file -> file.getFileName().toString()).toList());
        }
        Path copy = Files.writeString(
                folder.resolve("mine.yaml"),
                Invocation.of("scenarios", "private").out());
        assertThat(Invocation.simulate(folder.resolve("out"), copy.toString()).figure("(private)", "results/I"))
                .isEqualTo(2);
    }

    /** The mute lasts for one second, which is 50 frames. */
    @Test
    void aMutedCallSendsNoVoice() {
        Map<String, String> spurt = Invocation.simulate(folder, "several-calls")
                .rows("talk-spurts.csv")
                .get(0);
        assertThat(Integer.parseInt(spurt.get("frames_sent")) - Integer.parseInt(spurt.get("frames_heard")))
                .isBetween(49, 51);
    }

    /** Wireshark reads the fields of TS 24.380 8.2.3.15 and RFC 3550 6.4. */
    @ParameterizedTest
    @CsvSource({
        "emergency, rtcp.app_data.mcptt.floor_ind == 0x1000",
        "imminent-peril, rtcp.app_data.mcptt.floor_ind == 0x0800",
        "broadcast, rtcp.app_data.mcptt.floor_ind == 0x4000 && rtcp.app_data.mcptt.perm_to_req_floor == 0",
        "dual-floor, rtcp.app_data.mcptt.floor_ind == 0x8200",
        "multi-talker, rtcp.app_data.mcptt.floor_ind == 0x8480",
        "emergency, sip.Resource-Priority == \"mcpttp.15\"",
        "prearranged, sip.Warning contains \"123 \"",
        "dual-floor, rtcp.sender.packetcount > 0 && rtcp.sdes.type == 1",
        "dual-floor, rtcp.ssrc.fraction == 0 && rtcp.ssrc.cum_nr == 0"
    })
    void wiresharkFindsWhatSetsACallApart(String name, String filter) throws IOException, InterruptedException {
        Invocation.simulate(folder, name, "--capture", "--set", "service.rtcp-interval=1s");
        assertThat(Tools.run("tshark", "-r", folder.resolve("capture.pcapng").toString(), "-Y", filter))
                .isNotEmpty();
    }
}
