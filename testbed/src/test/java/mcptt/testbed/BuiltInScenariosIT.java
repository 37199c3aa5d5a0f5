package mcptt.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
@Timeout(180)
class BuiltInScenariosIT {
    @ParameterizedTest
    @MethodSource("mcptt.testbed.Ladders#scenarios")
    void aScenarioHasItsLadderInRealTime(String name, @TempDir Path folder) throws IOException, InterruptedException {
        Tools.run(
                Path.of("testbed/target/dist/bin/mcptt").toAbsolutePath().toString(),
                "run",
                name,
                "--out",
                folder.toString());
        Ladders.check(name, new Results(folder));
    }

    @Test
    void theIncidentRunsItsFourHoursInAGigabyteOfHeap(@TempDir Path folder) throws IOException, InterruptedException {
        Tools.run(
                "env",
                "MCPTT_JAVA_OPTIONS=-Xmx1g",
                "testbed/target/dist/bin/mcptt",
                "run",
                "incident",
                "--virtual-time",
                "--out",
                folder.toString());
        Results run = new Results(folder);
        assertThat(run.summary().at("/scenario/ues").size()).isGreaterThan(100);
        assertThat(run.summary().get("groups"))
                .hasSize(7)
                .allSatisfy(group -> assertThat(group.at("/results/I").asInt()).isGreaterThan(50));
        assertThat(run.cells("events.csv", "ue", "detail"))
                .contains("alpha-1 emergency by alpha-2", "road-block-48 emergency by patrol-7");
    }
}
