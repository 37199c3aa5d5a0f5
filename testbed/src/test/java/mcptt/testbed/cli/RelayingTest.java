package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mcptt.testbed.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs over several hops, and with the radio's switches. */
class RelayingTest {
    @TempDir
    Path folder;

    private Results run(String scenario, String... settings) {
        return Invocation.simulate(
                folder,
                Stream.concat(Stream.of(scenario), Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
                        .toArray(String[]::new));
    }

    private long transmissionsInOneRoom(String strategy) {
        return run(
                        "moving-teams",
                        "duration=60s",
                        "radio={propagation: {model: range, range: 2000m}}",
                        "relay.strategy=" + strategy)
                .summary()
                .get("sidelink_transmissions")
                .asLong();
    }

    private static List<String> pathsOfAnn(Results run) {
        return run.cells("routes.csv", "path").stream()
                .filter(path -> path.startsWith("ann"))
                .toList();
    }

    @Test
    void theFarEndOfAChainHearsThroughTheMiddleAndNotWithoutIt() {
        assertThat(run("chain").figure("fire", "heard_share")).isGreaterThan(0.9);
        assertThat(run("chain", "relay.strategy=none").figure("fire", "heard_share"))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"false, D", "true, A"})
    void inAChainOfFiveTheFarEndNeverTalksOverTheTalker(boolean queueing, String outcome) {
        for (int seed = 1; seed <= 10; seed++) {
            Results run = run("long-chain", "seed=" + seed, "groups.*.queueing=" + queueing);

            assertThat(run.cells("access-time.csv", "ue", "result"))
                    .as("seed " + seed)
                    .containsExactly("a I", "e " + outcome, "e I");
            assertThat(run.cells("events.csv", "ue", "event")).contains(queueing ? "e queued" : "e denied");
        }
    }

    @Test
    void whereAllHearAllOnlyFloodingCostsAirtime() {
        long alone = transmissionsInOneRoom("none");

        assertThat(Stream.of("altruistic", "multipoint"))
                .allSatisfy(strategy -> assertThat((double) transmissionsInOneRoom(strategy) / (double) alone)
                        .isBetween(0.9, 1.05));
        assertThat(transmissionsInOneRoom("flooding")).isGreaterThan(10 * alone);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mean", "robust"})
    void trafficLeavesARelayThatDropsOnlyWhenTrustIsAConstraint(String trust) {
        for (int seed = 1; seed <= 5; seed++) {
            assertThat(pathsOfAnn(run("routed", "seed=" + seed, "relay.routing.trust=" + trust)))
                    .containsExactly("ann>near>bob", "ann>far-1>far-2>bob");
            assertThat(pathsOfAnn(run("routed", "seed=" + seed, "relay.routing.min-trust=0")))
                    .containsExactly("ann>near>bob");
        }
    }

    @Test
    void anHonestRelayKeepsItsTraffic() {
        assertThat(pathsOfAnn(run("routed", "script.1.share=0", "relay.routing.min-trust=0.85")))
                .containsExactly("ann>near>bob");
    }

    @Test
    void aRouteMendsWhenItsRelayIsSwitchedOff() {
        Results run = run("routed", "script.1={at: 10s, ue: near, do: switch-off}", "relay.routing.min-trust=0");

        assertThat(run.rows("routes.csv"))
                .filteredOn(row -> row.get("path").equals("ann>far-1>far-2>bob"))
                .singleElement()
                .satisfies(
                        row -> assertThat(Double.parseDouble(row.get("time_s"))).isBetween(10.0, 13.5));
    }

    @Test
    void aUeThatIsSwitchedOffAndOnForgetsItsCallAndJoinsAgain() {
        Results run = run("chain", "relay.strategy=none", """
                script=[{at: 1s, ue: c, do: move, to: [50, -5]}, {at: 2s, ue: a, do: press}, {at: 4s, ue: c, do: switch-off},
                {at: 6s, ue: c, do: switch-on}, {at: 8s, ue: a, do: cut, to: c}, {at: 9s, ue: c, do: mend}]""");

        assertThat(run.cells("events.csv", "ue", "event"))
                .filteredOn("c call-started"::equals)
                .hasSize(2);
        assertThat(run.summary().at("/drops/switched-off").asInt()).isBetween(95, 105);
        assertThat(run.summary().at("/drops/out-of-range").asInt()).isBetween(48, 55);
    }

    @Test
    void priorityProtectsAnEmergencyOnASaturatedSidelink() {
        assertThat(run("saturated", "duration=20s").figure("mayday", "heard_share"))
                .isGreaterThan(0.99);
        assertThat(run("saturated", "duration=20s", "radio.sidelink.priority=false")
                        .figure("mayday", "heard_share"))
                .isLessThan(0.95);
    }

    /** Three downlink copies of a voice stream are 156 kbit/s, and two groups talk. */
    @Test
    void bearerPriorityProtectsAnEmergencyInAFullCell() throws IOException {
        String file = Files.writeString(folder.resolve("full.yaml"), """
                duration: 20s
                radio: {cell: {downlink-capacity: 200kbps}}
                groups: [{name: calm}, {name: mayday}]
                ues: [{name: calm, count: 4, groups: [calm]}, {name: mayday, count: 4, groups: [mayday]}]
                script:
                  - {at: 5s, ue: mayday-1, do: emergency}
                  - {at: 7s, ue: calm-1, do: press}
                  - {at: 9s, ue: mayday-1, do: press}
                """).toString();

        assertThat(run(file).figure("mayday", "heard_share")).isLessThan(0.9);
        assertThat(run(file, "radio.cell.priority=true").figure("mayday", "heard_share"))
                .isEqualTo(1);
    }

    @Test
    void aCoordinatedRelayLosesNothingToItsUplink() {
        Results run = run("three-teams", "duration=1000s", "relay.ue-to-network.coordination=true");

        assertThat(run.cells("drops.csv", "reason")).noneMatch(reason -> reason.contains("uplink"));
        assertThat(run.figure("relay", "heard_share")).isGreaterThan(0.93);
    }
}
