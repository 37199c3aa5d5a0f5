package mcptt.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.WaitContainerResultCallback;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import mcptt.testbed.launch.ComposeFile;
import mcptt.testbed.realtime.RunKey;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Yaml;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.images.builder.ImageFromDockerfile;

/**
 * One run of the three teams in containers, with the commands of their Compose file, through every fault in turn. In
 * each team the first member holds the floor and is killed, and the second presses for two seconds in every five.
 */
@Tag("containers")
class ContainersIT {
    private static final int DURATION_SECONDS = 120;
    private static final int KILL_SECONDS = 15;
    private static final int T1_SECONDS = 4;

    record Team(String group, String killed, String presser) {}

    private static final List<Team> TEAMS = List.of(
            new Team("on-network", "on-1", "on-2"),
            new Team("off-network", "off-1", "off-2"),
            new Team("relay", "remote-1", "remote-2"));

    private static final Map<String, GenericContainer<?>> containers = new LinkedHashMap<>();
    private static final Map<String, Integer> exitStatuses = new HashMap<>();
    private static final Map<String, String> health = new HashMap<>();
    private static final Set<String> javaUsers = new HashSet<>();
    private static final Output emulatorOutput = new Output();
    private static DockerClient docker;
    private static Results results;

    static List<Team> teams() {
        return TEAMS;
    }

    @BeforeAll
    @Timeout(480)
    static void run(@TempDir Path folder) throws InterruptedException {
        docker = DockerClientFactory.instance().client();
        results = new Results(folder);
        try (Network network = Network.newNetwork()) {
            try {
                start(network, folder);
                injectFaults();
                containers.keySet().forEach(name -> exitStatuses.put(name, awaitExit(name)));
            } finally {
                containers.values().forEach(GenericContainer::stop);
            }
        }
    }

    private static void start(Network network, Path folder) {
        String image = new ImageFromDockerfile()
                .withFileFromPath("docker", Path.of("docker"))
                .withFileFromPath("testbed/target/dist", Path.of("testbed/target/dist"))
                .withFileFromPath("Dockerfile", Path.of("docker/Dockerfile"))
                .withBuildArg("BASE_IMAGE", System.getenv().getOrDefault("MCPTT_BASE_IMAGE", "eclipse-temurin:17-jre"))
                .get();
        Setting compose = Yaml.parse(ComposeFile.of(scenario()).replaceAll("\\$\\{\\w+:-([^}]*)}", "$1"), "compose");
        compose.get("services").fields().forEach((name, service) -> {
            GenericContainer<?> container = new GenericContainer<>(image)
                    .withNetwork(network)
                    .withNetworkAliases(name)
                    .withEnv(RunKey.VARIABLE, "the key of this test")
                    .withEnv(
                            "MCPTT_JAVA_OPTIONS",
                            compose.get("x-node")
                                    .get("environment")
                                    .get("MCPTT_JAVA_OPTIONS")
                                    .text())
                    .withCommand(service.get("command").items().stream()
                            .map(Setting::text)
                            .toArray(String[]::new));
            service.find("user")
                    .ifPresent(
                            user -> container.withCreateContainerCmdModifier(create -> create.withUser(user.text())));
            containers.put(name, container);
        });
        GenericContainer<?> emulator = containers.get("emulator");
        emulator.withFileSystemBind(folder.toString(), "/results", BindMode.READ_WRITE)
                .withLogConsumer(frame -> emulatorOutput.add(frame.getUtf8String()));
        containers.values().stream()
                .filter(container -> !container.equals(emulator))
                .forEach(GenericContainer::start);
        emulator.start(); // last, since nodes must wait for it
    }

    private static Setting scenario() {
        StringJoiner script = new StringJoiner(", ", "script=[", "]");
        for (Team team : TEAMS) {
            script.add("{at: 12s, ue: %s, do: press}".formatted(team.killed()));
            for (int second = 20; second < DURATION_SECONDS; second += 5) {
                script.add("{at: %ds, ue: %s, do: press}".formatted(second, team.presser()));
                script.add("{at: %ds, ue: %s, do: release}".formatted(second + 2, team.presser()));
            }
        }
        Stream<String> changes =
                Stream.of("duration=" + DURATION_SECONDS + "s", "groups.*.pusher.model=none", script.toString());
        return Scenarios.change(
                Scenarios.builtIn("three-teams"), changes.map(Assignment::parse).toList());
    }

    private static void injectFaults() throws InterruptedException {
        awaitSecond(KILL_SECONDS);
        TEAMS.forEach(team -> docker.killContainerCmd(idOf(team.killed())).exec());
        awaitSecond(30);
        TEAMS.forEach(team -> docker.startContainerCmd(idOf(team.killed())).exec());
        awaitSecond(70);
        containers.forEach((name, container) -> {
            health.put(
                    name,
                    container.getCurrentContainerInfo().getState().getHealth().getStatus());
            Stream.of(docker.topContainerCmd(idOf(name))
                            .withPsArgs("-o pid,uid,comm")
                            .exec()
                            .getProcesses())
                    .filter(process -> process[2].equals("java"))
                    .forEach(process -> javaUsers.add(process[1]));
        });
        docker.killContainerCmd(idOf("server")).exec();
        awaitExit("server");
        docker.startContainerCmd(idOf("server")).exec();
        awaitSecond(115);
        docker.stopContainerCmd(idOf("relay-1")).withTimeout(8).exec();
    }

    private static void awaitSecond(int second) throws InterruptedException {
        emulatorOutput.await("\\b" + second + " of " + DURATION_SECONDS + " s");
    }

    private static int awaitExit(String name) {
        return docker.waitContainerCmd(idOf(name))
                .exec(new WaitContainerResultCallback())
                .awaitStatusCode();
    }

    private static String idOf(String name) {
        return containers.get(name).getContainerId();
    }

    private static double timeOf(Map<String, String> row) {
        return Double.parseDouble(row.get("time_s"));
    }

    private static double timeOf(String node, String event) {
        return results.rows("states.csv").stream()
                .filter(row -> row.get("node").equals(node) && row.get("event").equals(event))
                .mapToDouble(ContainersIT::timeOf)
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, String> firstPressAfter(Team team, double seconds) {
        return results.rows("access-time.csv").stream()
                .filter(row -> row.get("ue").equals(team.presser()) && timeOf(row) > seconds)
                .findFirst()
                .orElseThrow();
    }

    /** Who heard the spurt that a press led to. */
    private static List<String> listenersOf(Map<String, String> press) {
        return results.rows("talk-spurts.csv").stream()
                .filter(row -> row.get("talker").equals(press.get("ue"))
                        && timeOf(row) >= timeOf(press)
                        && timeOf(row) < timeOf(press) + 2)
                .filter(row -> !row.get("frames_heard").equals("0"))
                .map(row -> row.get("listener"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("teams")
    void eachTeamTalks(Team team) {
        assertThat(listenersOf(firstPressAfter(new Team(team.group(), "", team.killed()), 0)))
                .hasSize(3);
    }

    @ParameterizedTest
    @MethodSource("teams")
    void whenTheTalkerIsKilledTheNextPressAfterT1IsGranted(Team team) {
        Map<String, String> press = firstPressAfter(team, timeOf(team.killed(), "detached") + T1_SECONDS + 0.3);

        assertThat(press).containsEntry("result", "I");
        assertThat(listenersOf(press)).hasSize(2).doesNotContain(team.killed());
    }

    /** Off-network that takes the next announcement, which is at most four thirds of 10 s away. */
    @ParameterizedTest
    @MethodSource("teams")
    void aRestartedUeIsBackInItsCallWithoutAPress(Team team) {
        assertThat(listenersOf(firstPressAfter(team, timeOf(team.killed(), "attached") + 14)))
                .contains(team.killed());
    }

    @ParameterizedTest
    @MethodSource("teams")
    void twentySecondsAfterTheServerIsBackAPressReachesAllMembers(Team team) {
        assertThat(listenersOf(firstPressAfter(team, timeOf("server", "attached") + 20)))
                .hasSize(3);
    }

    @Test
    void theOffNetworkTeamNeverNoticesTheServer() {
        double killed = timeOf("server", "detached");

        assertThat(results.rows("access-time.csv"))
                .filteredOn(row -> row.get("group").equals("off-network") && timeOf(row) > killed)
                .isNotEmpty()
                .allSatisfy(
                        press -> assertThat(press).containsEntry("result", "I").containsEntry("latency_s", "0.120000"));
    }

    @Test
    void containersAreHealthyAndNotRootAndExitZeroAtTheEndOrOnSigterm() {
        assertThat(health.values()).hasSize(14).containsOnly("healthy");
        assertThat(javaUsers).isNotEmpty().doesNotContain("0");
        assertThat(exitStatuses.values()).hasSize(14).containsOnly(0);
        assertThat(results.folder().resolve("report.html")).isNotEmptyFile();
        assertThat(results.summary().get("completed").asBoolean()).isTrue();
    }
}
