package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mcptt.testbed.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The three teams against NIST's psc-ns3 7.0, within the bounds that docs/three-teams.md gives. */
class CaseStudyTest {
    private static final List<String> TEAMS = List.of("on-network", "off-network", "relay");

    @TempDir
    Path folder;

    @Test
    void withoutQueueingTheFiguresAreNists() {
        Results run = Invocation.simulate(folder, "--duration", "5000s");

        assertThat(run.figure("on-network", "access_time_ms/p50")).isBetween(75.0, 79.0);
        assertThat(run.figure("on-network", "mouth_to_ear_ms/p50")).isBetween(75.0, 79.0);
        for (String percentile : List.of("p5", "p25", "p50", "p75")) {
            assertThat(run.figure("off-network", "access_time_ms/" + percentile))
                    .isCloseTo(120, within(1.0));
        }
        Map.of("p5", 39.0, "p25", 47.0, "p50", 53.5, "p75", 60.0, "p95", 68.0, "p99", 71.0)
                .forEach((percentile, nist) -> assertThat(run.figure("off-network", "mouth_to_ear_ms/" + percentile))
                        .isCloseTo(nist, within(5.0)));
        assertShares(run, "on-network", 63.1, 19.6, 17.3);
        assertShares(run, "off-network", 64.5, 16.2, 19.3);
        assertShares(run, "relay", 59.5, 19.8, 20.7);

        assertThat(run.figure("relay", "access_time_ms/p50")).isBetween(150.0, 260.0);
        assertThat(run.rows("access-time.csv").stream()
                        .filter(row -> row.get("group").equals("relay")
                                && row.get("result").equals("I"))
                        .mapToInt(row -> Double.parseDouble(row.get("latency_s")) < 0.1 ? 1 : 0)
                        .average()
                        .orElseThrow())
                .as("the relay's own fast quarter")
                .isBetween(0.2, 0.3);
        assertThat(run.figure("relay", "heard_share"))
                .isLessThan(run.figure("off-network", "heard_share"))
                .isLessThan(run.figure("on-network", "heard_share"));
    }

    @Test
    void withQueueingAFifthOfGrantsWait() {
        Results run = Invocation.simulate(folder, "--duration", "5000s", "--set", "groups.*.queueing=true");

        for (String team : TEAMS) {
            assertThat(run.figure(team, "results/Q") / run.figure(team, "access_time_ms/count"))
                    .as(team)
                    .isBetween(0.15, 0.25);
            assertThat(run.figure(team, "access_time_ms/p95")).as(team).isBetween(700.0, 2_000.0);
        }
    }

    @Test
    void inTwentySeedsEveryUserIsGrantedTheFloor() {
        for (int seed = 1; seed <= 20; seed++) {
            Results run = Invocation.simulate(folder, "--duration", "200s", "--seed", String.valueOf(seed));

            assertThat(run.cells("access-time.csv", "result", "ue").stream()
                            .filter(press -> press.startsWith("I"))
                            .distinct())
                    .as("seed " + seed)
                    .hasSize(12);
        }
    }

    private static void assertShares(Results run, String team, double immediate, double denied, double abandoned) {
        Map.of("I", immediate, "D", denied, "A", abandoned)
                .forEach((result, nist) -> assertThat(
                                100 * run.figure(team, "results/" + result) / run.figure(team, "presses"))
                        .as(team + " " + result)
                        .isCloseTo(nist, within(4.0)));
    }
}
