package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mcptt.testbed.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated users and crowds, as a scenario has them. */
class UsersTest {
    @TempDir
    Path folder;

    private Invocation run(String scenario) throws IOException {
        return Invocation.of(
                "run",
                "--virtual-time",
                Files.writeString(folder.resolve("s.yaml"), scenario).toString(),
                "--out",
                folder.resolve("out").toString());
    }

    private Results simulate(String scenario) throws IOException {
        Invocation run = run(scenario);
        assertThat(run.status()).as(run.err()).isZero();
        return new Results(folder.resolve("out"));
    }

    @Test
    void aLogIsReplayedAndTravelsInTheSummary() throws IOException {
        Files.writeString(
                folder.resolve("log.csv"),
                "\uFEFFue,note,time_s,duration_s\r\nb,\"late, and long\",5.5,2\r\n\r\na,,2,1\r\n");
        Results first = simulate(
                "duration: 9s\ngroups: [{name: g, pusher: {model: replay, log: log.csv}}]\nues: [{name: a, groups: [g]}, {name: b, groups: [g]}]");
        assertThat(first.cells("access-time.csv", "time_s", "ue", "result"))
                .containsExactly("2.000000 a I", "5.500000 b I");

        Files.delete(folder.resolve("log.csv"));
        assertThat(simulate(first.summary().get("scenario").toString()).rows("access-time.csv"))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,length                    | log.csv:1: expected a header
            time_s,duration_s;1,soon       | log.csv:2: duration_s: expected a number of seconds
            time_s,duration_s;1,1;2        | log.csv:3: expected 2 cells
            time_s,duration_s,ue;1,1,z     | log.csv:2: ue: there is no member 'z'
            """)
    void aMistakeInALogIsPlaced(String log, String message) throws IOException {
        Files.writeString(folder.resolve("log.csv"), log.replace(';', '\n'));
        Invocation run =
                run("groups: [{name: g, pusher: {model: replay, log: log.csv}}]\nues: [{name: a, groups: [g]}]");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    /** b means to talk for 8 s from 3 s, while a has the floor until 5.5 s. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | {retries: 5}                           | a I,b D,b D,b D,b I
            false | {retries: 1}                           | a I,b D,b D
            true  | {give-up-after: 1s}                    | a I,b A
            true  | {give-up-after: 1s, retries: 1}        | a I,b A,b Q
            """)
    void anImpatientUserGivesUpOrPressesAgain(boolean queueing, String impatience, String outcomes) throws IOException {
        Results run = simulate("""
                duration: 12s
                groups: [{name: g, queueing: %s, pusher: {model: replay, impatience: %s, presses: [{at: 2s, hold: 3.5s, ue: a}, {at: 3s, hold: 8s, ue: b}]}}]
                ues: [{name: a, groups: [g]}, {name: b, groups: [g]}]
                """.formatted(queueing, impatience));
        assertThat(String.join(",", run.cells("access-time.csv", "ue", "result")))
                .isEqualTo(outcomes);
    }

    @Test
    void aCountMakesUesThatArePlacedInTheirArea() throws IOException {
        JsonNode ues = simulate(
                        "duration: 1s\ngroups: []\nues: [{name: crew, count: 40, area: {x: [100, 200m], y: [-5, -50]}}, {name: lone, at: [1, 2]}]")
                .summary()
                .at("/scenario/ues");

        assertThat(ues).hasSize(41);
        assertThat(ues.get(39).get("name").asText()).isEqualTo("crew-40");
        assertThat(ues.valueStream().limit(40).map(ue -> ue.get("at")))
                .doesNotHaveDuplicates()
                .allSatisfy(at -> {
                    assertThat(at.get(0).asDouble()).isBetween(100.0, 200.0);
                    assertThat(at.get(1).asDouble()).isBetween(-50.0, -5.0);
                });
    }
}
