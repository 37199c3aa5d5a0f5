package mcptt.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mcptt.testbed.cli.Invocation;
import mcptt.testbed.realtime.Version;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged archive, unpacked elsewhere and run as real processes. */
@Timeout(240)
class ProcessesIT {
    private static final String PAIR = """
            duration: 10min
            groups: [{name: g, mode: off-network}]
            ues: [{name: a, groups: [g]}, {name: b, groups: [g]}]
            script: [{at: 500ms, ue: a, do: press}]
            """;

    @TempDir
    static Path installed;

    @TempDir
    Path folder;

    private final List<ProcessHandle> started = new ArrayList<>();

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        Tools.run("tar", "-xzf", "testbed/target/mcptt-" + Version.NUMBER + ".tar.gz", "-C", installed.toString());
    }

    @AfterEach
    void endProcesses() {
        started.forEach(ProcessHandle::destroyForcibly);
    }

    private Process mcptt(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                installed.resolve("mcptt-" + Version.NUMBER + "/bin/mcptt").toString()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        started.add(process.toHandle());
        return process;
    }

    @Test
    void threeTeamsTalkAndMakeThePressesOfTheVirtualRun() throws IOException, InterruptedException {
        Process real = mcptt("run", "--duration=35s", "--out=real");
        assertThat(Output.of(real).all())
                .contains("All 13 nodes are ready", "talking: ", "Host lateness", "Report: real/report.html");
        assertThat(real.waitFor()).isZero();
        assertThat(mcptt("run", "--duration=35s", "--out=virtual", "--virtual-time")
                        .waitFor())
                .isZero();

        Results results = new Results(folder.resolve("real"));
        assertThat(results.cells("access-time.csv", "time_s", "ue"))
                .isEqualTo(new Results(folder.resolve("virtual")).cells("access-time.csv", "time_s", "ue"));
        for (String team : List.of("on-network", "off-network", "relay")) {
            assertThat(results.figure(team, "results/I")).as(team).isPositive();
            assertThat(results.figure(team, "frames_heard")).as(team).isPositive();
        }
        assertThat(results.summary().at("/lateness_ms/p99").asDouble()).isPositive();
        assertThat(Tools.run(
                        "tshark",
                        "-r",
                        folder.resolve("real/capture.pcapng").toString(),
                        "-T",
                        "fields",
                        "-e",
                        "frame.protocols"))
                .anyMatch(protocols -> protocols.contains("rtp"))
                .noneMatch(protocols -> protocols.contains("malformed"));
    }

    @Test
    @Tag("extended")
    void orchestratedUsersMakeTheSamePressesInSeparateProcesses() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("s.yaml"), """
duration: 8s
groups: [{name: g, mode: off-network, pusher: {model: orchestrated, contention: 0.5, gap: {mean: 300ms, deviation: 100ms}, hold: {mean: 400ms, deviation: 100ms}}}]
ues: [{name: u, count: 3, groups: [g]}]
""");
        assertThat(mcptt("run", "s.yaml", "--out=real").waitFor()).isZero();
        assertThat(new Results(folder.resolve("real")).cells("access-time.csv", "time_s", "ue"))
                .hasSizeGreaterThan(8)
                .isEqualTo(Invocation.simulate(
                                folder.resolve("virtual"),
                                folder.resolve("s.yaml").toString())
                        .cells("access-time.csv", "time_s", "ue"));
    }

    @ParameterizedTest
    @CsvSource({
        "--name=b, true, 1, 'b (process'",
        "emulator --listen, true, 1, 'emulator (process'",
        "server --emulator, false, 1, 'server (process'",
        "mcptt.jar run, false, 130, cut short"
    })
    @Tag("extended")
    void howeverARunEndsNoProcessIsLeftAndTheResultsAreKept(String victim, boolean kill, int status, String message)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("pair.yaml"), PAIR);
        Process run = mcptt("run", "pair.yaml", "--out=out");
        Output output = Output.of(run);
        output.await("2 of 600 s");
        run.children().forEach(started::add);
        assertThat(started).hasSize(5);

        ProcessHandle target = started.stream()
                .filter(process -> process.info().commandLine().orElse("").contains(victim))
                .findFirst()
                .orElseThrow();
        assertThat(kill ? target.destroyForcibly() : target.destroy()).isTrue();

        assertThat(run.waitFor()).isEqualTo(status);
        assertThat(output.all()).contains(message, "Report: ").doesNotContain("Exception");
        assertThat(started).noneMatch(ProcessHandle::isAlive);
        Results results = new Results(folder.resolve("out"));
        assertThat(results.summary().get("completed").asBoolean(true)).isFalse();
        assertThat(results.figure("g", "results/I")).isOne();
    }

    @Test
    @Tag("extended")
    void nodesThatAreStartedByHandFindTheEmulatorAndARelayRunsAlone() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("s.yaml"), """
                duration: 8s
                groups: [{name: g}]
                ues: [{name: a, groups: [g]}, {name: Zoë, groups: [g], role: remote}, {name: r, role: relay}]
                script: [{at: 6s, ue: Zoë, do: press}]
                """);
        Process emulator = mcptt("emulator", "s.yaml", "--listen=127.0.0.1:0", "--out=out");
        String address = "--emulator=" + Output.of(emulator).await("127\\.0\\.0\\.1:\\d+");

        Process stranger = mcptt("client", address, "--name=Zoe");
        assertThat(Output.of(stranger).all()).contains("Did you mean 'Zoë'?");
        assertThat(stranger.waitFor()).isEqualTo(2);
        List<Process> nodes = List.of(
                mcptt("server", address),
                mcptt("client", address, "--name=a"),
                mcptt("client", address, "--name=Zo%C3%AB"),
                mcptt("relay", address, "--name=r"));

        assertThat(emulator.waitFor()).isZero();
        for (Process node : nodes) {
            assertThat(node.waitFor()).isZero();
        }
        assertThat(new Results(folder.resolve("out")).figure("g", "frames_heard"))
                .isPositive();
    }
}
