package mcptt.testbed;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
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
}
