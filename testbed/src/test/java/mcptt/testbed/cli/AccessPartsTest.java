package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mcptt.testbed.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The split of a press's time, against what the scenario's settings imply. */
class AccessPartsTest {
    private static final List<String> PARTS =
            List.of("period_s", "air_s", "core_s", "retransmission_s", "queue_s", "other_s");

    @TempDir
    Path folder;

    private static double part(Map<String, String> row, String name) {
        return Double.parseDouble(row.get(name));
    }

    @Test
    void thePartsOfEveryPressAddUpToItsLatencyAndFewAreLeftUnexplained() {
        Results run = Invocation.simulate(folder, "--duration", "600s", "--set", "groups.*.queueing=true");
        List<Map<String, String>> presses = run.rows("access-time.csv");
        List<Map<String, String>> parts = run.rows("access-parts.csv");

        assertThat(parts).hasSameSizeAs(presses);
        for (int i = 0; i < parts.size(); i++) {
            Map<String, String> row = parts.get(i);
            assertThat(PARTS.stream().mapToDouble(name -> part(row, name)).sum())
                    .as(row.toString())
                    .isCloseTo(part(presses.get(i), "latency_s"), within(1e-5));
        }
        assertThat(parts.stream().filter(row -> part(row, "other_s") > 0.001).count())
                .isLessThan(parts.size() / 20);
        assertThat(parts)
                .filteredOn(row -> row.get("result").equals("Q"))
                .filteredOn(row -> row.get("group").equals("on-network"))
                .isNotEmpty()
                .allMatch(row -> part(row, "core_s") <= 0.09 && part(row, "retransmission_s") == 0)
                .anyMatch(row -> part(row, "queue_s") > 1);
    }

    /** A call's set-up crosses the core four times and a request twice, 30 ms each time. */
    @Test
    void theCoreIsCrossedAsOftenAsTheLadderSays() {
        assertThat(Invocation.simulate(folder, "prearranged")
                        .cells("access-parts.csv", "core_s", "retransmission_s", "queue_s", "other_s"))
                .containsExactly("0.120000 0.000000 0.000000 0.000000", "0.060000 0.000000 0.000000 0.000000");
    }

    @Test
    void aLostRequestCostsT101AndIsInTheJourneysWithItsReason() throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
                duration: 8s
                timers: {T4101: 100s, T4108: 100s}
                groups: [{name: g}]
                ues: [{name: r, role: relay, groups: [g]}, {name: a, role: remote, groups: [g]}]
                script: [{at: 4s, ue: r, do: call}, {at: 5.9s, ue: a, do: cut}, {at: 6s, ue: a, do: press}, {at: 6.5s, ue: a, do: mend}]
                """);
        Results run = Invocation.simulate(folder.resolve("out"), scenario.toString());
        Map<String, String> press = run.rows("access-parts.csv").get(0);

        assertThat(press)
                .containsEntry("retransmission_s", "1.000000")
                .containsEntry("core_s", "0.060000")
                .containsEntry("other_s", "0.000000");
        assertThat(part(press, "period_s")).isPositive();
        assertThat(run.cells("journeys.csv", "time_s", "from", "to", "message", "loss"))
                .contains("6.000000 a r Floor Request out-of-range");
    }
}
