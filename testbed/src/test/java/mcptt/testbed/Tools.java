package mcptt.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Other people's programs. A test that needs a missing one is skipped, or fails if MCPTT_REQUIRE_TOOLS is set. */
public final class Tools {
    private Tools() {}

    public static List<String> run(String... command) throws IOException, InterruptedException {
        require(command[0]);
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> output = process.inputReader(UTF_8).lines().toList();
        assertThat(process.waitFor()).as("exit status of " + command[0]).isZero();
        return output;
    }

    private static void require(String tool) {
        boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool)));
        if (!found) {
            assertThat(System.getenv("MCPTT_REQUIRE_TOOLS"))
                    .as(tool + " is required, and not installed")
                    .isNull();
            System.err.println("NOTICE: skipping a test, since " + tool + " is not installed");
        }
        assumeTrue(found, tool + " is not installed");
    }
}
