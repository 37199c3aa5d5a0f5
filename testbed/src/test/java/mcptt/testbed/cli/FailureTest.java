package mcptt.testbed.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.testbed.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs in which the network fails. */
class FailureTest {
    @TempDir
    Path folder;

    private Results run(String scenario, String... settings) {
        return Invocation.simulate(
                folder,
                Stream.concat(Stream.of(scenario), Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
                        .toArray(String[]::new));
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static List<Double> timesOf(Results run, String ue, String mode) {
        return run.rows("modes.csv").stream()
                .filter(row -> row.get("ue").equals(ue) && row.get("mode").equals(mode))
                .map(row -> number(row, "time_s"))
                .toList();
    }

    /** For each spurt in order: its talker, and whether all the others heard nine tenths of it. */
    private static List<String> spurts(Results run) {
        return run.rows("talk-spurts.csv").stream()
                .collect(Collectors.groupingBy(row -> row.get("time_s"), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(rows -> rows.get(0).get("talker")
                        + (rows.stream().allMatch(row -> number(row, "frames_heard") > 0.9 * number(row, "frames_sent"))
                                ? " to all"
                                : " to some"))
                .toList();
    }

    /** The cell fails at 5 s and is back at 12 s. */
    @Test
    void aGroupIsOnTheSidelinkWithin3SecondsAndBackWithin15() {
        for (int seed = 1; seed <= 5; seed++) {
            Results run = run("fallback", "seed=" + seed);

            assertThat(spurts(run)).containsExactly("ann to some", "ann to all", "bob to all", "cy to all");
            assertThat(number(run.rows("talk-spurts.csv").get(2), "time_s")).isLessThan(5 + 3);
            assertThat(timesOf(run, "bob", "network").get(1)).isBetween(12.0 + 5, 12.0 + 15);
        }
    }

    @Test
    void aPressMadeBeforeTheFailureIsNoticedIsGrantedOnTheSidelink() {
        Results run = run("fallback", "script.0.at=5100ms");

        assertThat(run.rows("access-time.csv").get(0))
                .containsEntry("result", "I")
                .satisfies(row -> assertThat(number(row, "latency_s")).isLessThan(1.5));
    }

    @Test
    void aCellThatComesAndGoesDoesNotDrawTheGroupBack() {
        Results run = run(
                "fallback",
                "duration=40s",
                IntStream.range(1, 10)
                        .mapToObj(i -> "{at: %ds, cell: cell, do: %s}"
                                .formatted(4 * i - (i % 2), i % 2 == 1 ? "fail" : "restore"))
                        .collect(joining(", ", "script=[", "]")));

        assertThat(run.cells("modes.csv", "ue", "mode"))
                .filteredOn(row -> row.startsWith("ann"))
                .containsExactly("ann network", "ann sidelink");
    }

    @Test
    void anEmergencyGoesOnAfterTheFallback() {
        Results run = run("fallback", "script.0.do=emergency");

        assertThat(run.cells("events.csv", "ue", "detail"))
                .filteredOn(event -> event.startsWith("bob"))
                .containsSubsequence("bob emergency by ann", "bob now over the sidelink", "bob emergency by ann");
    }

    @Test
    void aMemberUsesARelayWhileOneIsInReachAndAMovingOneKeepsItsCall() {
        Results run = run("disaster");

        assertThat(timesOf(run, "medic", "relay"))
                .singleElement()
                .satisfies(time -> assertThat(time).isBetween(20.0, 25.0));
        assertThat(timesOf(run, "medic", "network")).hasSize(2);
        assertThat(run.cells("cells.csv", "ue", "cell")).containsSubsequence("ambulance hill", "ambulance port");
        assertThat(timesOf(run, "ambulance", "sidelink")).isEmpty();
    }

    /** Whichever half presses first, and however close together, one talker is left and all hear them. */
    @ParameterizedTest
    @ValueSource(ints = {-400, -200, -120, -60, 0, 60, 120, 200, 400})
    void whenBothHalvesPressTogetherOneKeepsTheFloor(int laterMillis) {
        Results run = run("bridge", "duration=16s", """
                script=[{at: 3s, ue: chief, do: press}, {at: 4s, ue: chief, do: release},
                {at: 6s, ue: chief, do: press}, {at: %dms, ue: in-1, do: press}]""".formatted(6_000 + laterMillis));

        assertThat(run.rows("talk-spurts.csv"))
                .filteredOn(row -> number(row, "frames_sent") > 60)
                .hasSize(3)
                .allSatisfy(
                        row -> assertThat(number(row, "frames_heard")).isGreaterThan(0.9 * number(row, "frames_sent")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"chief", "door"})
    void anEmergencyInsideTakesTheFloorFromTheNetwork(String talker) {
        Results run = run("bridge", """
                script=[{at: 3s, ue: %s, do: press}, {at: 6s, ue: in-1, do: emergency}, {at: 7s, ue: in-1, do: press}]""".formatted(talker));

        assertThat(run.cells("events.csv", "ue", "event")).contains("chief urgency", talker + " revoked");
        assertThat(run.rows("talk-spurts.csv"))
                .filteredOn(row -> row.get("talker").equals("in-1"))
                .hasSize(3)
                .allSatisfy(row -> assertThat(number(row, "frames_heard")).isGreaterThan(400));
    }

    @Test
    void anotherMemberTakesOverWhenTheBridgeIsSwitchedOff() {
        Results run = run("bridge", "ues.chief.at=[100, 10]", """
                script=[{at: 3s, ue: chief, do: switch-off}, {at: 10s, ue: in-1, do: press}, {at: 12s, ue: in-1, do: release},
                {at: 4s, ue: in-2, do: move, to: [-50, 0]}]""");

        assertThat(run.cells("states.csv", "node", "machine", "to"))
                .containsSubsequence("chief bridge:fire on", "door bridge:fire on");
        assertThat(run.rows("talk-spurts.csv"))
                .filteredOn(row -> row.get("listener").equals("in-2"))
                .singleElement()
                .satisfies(row -> assertThat(number(row, "frames_heard")).isGreaterThan(80));
    }

    /** 400 m east at 39.1 degrees north is 0.00464 degrees. */
    @ParameterizedTest
    @ValueSource(strings = {"5g-sos", "m-help", "finder", "gradient"})
    void eachSosArrivesOnceWithItsPlace(String protocol) {
        Results run = run(
                "sos",
                "relay.sos.protocol=" + protocol,
                "duration=30s",
                "script=[{at: 3s, ue: trapped, do: sos}, {at: 20s, ue: trapped, do: sos}]");

        assertThat(run.rows("events.csv"))
                .filteredOn(row -> row.get("event").equals("alert"))
                .hasSize(2)
                .allSatisfy(row -> assertThat(row)
                        .containsEntry("ue", "chief")
                        .containsEntry("detail", "emergency alert from trapped at 39.10000 -77.19536"));
    }

    @Test
    void aCallerWhomNobodyHearsKeepsCalling() {
        Results run = run(
                "sos",
                "duration=40s",
                "script=[{at: 1s, ue: stairs, do: switch-off}, {at: 3s, ue: trapped, do: sos}, {at: 25s, ue: stairs, do: switch-on}]");

        assertThat(run.cells("events.csv", "ue", "event")).containsOnlyOnce("chief alert");
    }

    /** 0.1 mWh is 0.36 J, which 100 mW of idling takes in 3.6 s. */
    @Test
    void aFlatBatterySwitchesTheUeOff() {
        Results run = run("chain", "relay.strategy=none", "ues.b.charge=0.00001");

        assertThat(run.cells("states.csv", "time_s", "node", "event"))
                .anyMatch(row -> row.matches("3\\.(6|59999)\\d* b battery flat"));
        assertThat(run.cells("energy.csv", "ue", "used_j")).contains("b 0.360", "c 1.500");
    }

    /** Both cells cover everyone, and north is the stronger. Its one channel is taken when the latecomer is switched on. */
    @ParameterizedTest
    @CsvSource({"rssi, north, false", "sinr, north, false", "full, south, true", "reduced, south, true"})
    void aLoadAwareUeAvoidsACellWithNoFreeChannel(String selection, String cell, boolean heard) throws IOException {
        String file = Files.writeString(folder.resolve("busy.yaml"), """
                duration: 10s
                radio: {propagation: {model: log-distance}, cell: {signal-weight: 0.3}}
                cells: [{name: north, at: [0, 100], channels: 1}, {name: south, at: [0, -200], carrier: 2}]
                groups: [{name: one}, {name: two}]
                ues: [{name: one, count: 2, groups: [one]}, {name: two, count: 2, groups: [two]}]
                script:
                  - {at: 1s, ue: two-1, do: switch-off}
                  - {at: 2s, ue: one-1, do: press}
                  - {at: 4s, ue: two-1, do: switch-on}
                  - {at: 6s, ue: two-1, do: press}
                """).toString();
        Results run = run(file, "radio.cell.selection=" + selection);

        assertThat(run.cells("cells.csv", "ue", "cell")).last().isEqualTo("two-1 " + cell);
        assertThat(run.figure("two", "heard_share") > 0.9).isEqualTo(heard);
        assertThat(run.summary().get("drops").has("no-channel")).isEqualTo(!heard);
    }
}
