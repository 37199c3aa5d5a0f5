package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import mcptt.core.net.Addresses;
import mcptt.testbed.conformance.RadioProgram;
import mcptt.testbed.realtime.StandaloneServer;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.scenario.ServerSettings;
import mcptt.testbed.settings.Assignment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Replays the capture of a run against live servers and a live client. */
@Timeout(120)
@Tag("extended")
class ReplayIT {
    @TempDir
    static Path folder;

    private static String capture;

    @BeforeAll
    static void run() {
        Invocation.simulate(folder, "queueing", "--capture");
        capture = folder.resolve("capture.pcapng").toString();
    }

    private static Invocation replayAgainstServer(boolean queueing) {
        Scenario scenario = Scenarios.of(Scenarios.change(
                Scenarios.builtIn("queueing"), List.of(Assignment.parse("groups.*.queueing=" + queueing))));
        try (StandaloneServer server = new StandaloneServer(
                ServerSettings.of(scenario), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            return Invocation.of("trace", "replay", capture, "--target", Addresses.text(server.address()));
        }
    }

    @Test
    void aServerLikeTheCapturedOneShowsNoDifference() {
        Invocation replay = replayAgainstServer(true);
        assertThat(replay.out()).containsPattern("\\d\\d answers compared, no difference");
        assertThat(replay.status()).isZero();
    }

    @Test
    void aServerWithoutQueueingShowsThat() {
        Invocation replay = replayAgainstServer(false);
        assertThat(replay.out())
                .contains(
                        "captured: 200 INVITE sdp.mc_queueing=true",
                        "captured: Floor Queue Position Info",
                        "live: Floor Deny reject-cause=1");
        assertThat(replay.status()).isOne();
    }

    @Test
    void aClientIsServedFromTheCapture() throws IOException {
        String original = Tshark.decode(Path.of(capture)).stream()
                .filter(line -> line.get("interface").asText().equals("di"))
                .findFirst()
                .orElseThrow()
                .get("from")
                .asText();
        RadioProgram.Pipes di = ConformanceCommand.ownClient(
                List.of("--user=di", "--group=fire", "--server=127.0.0.1:15061", "--listen=127.0.0.1:15062"));
        Invocation replay = Invocation.of(
                "trace", "replay", capture, "--as", original, "--target=127.0.0.1:15062", "--listen=127.0.0.1:15061");
        di.commands().close();

        assertThat(new String(di.events().readAllBytes(), UTF_8))
                .contains("\"call-started\"", "\"users\":[\"ann\"]", "\"users\":[\"cy\"]");
        // Nobody has pressed this client's button.
        assertThat(replay.out())
                .contains("captured: Floor Request priority=1  live: nothing")
                .doesNotContain("INVITE", "NOTIFY");
    }
}
