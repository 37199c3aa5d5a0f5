package mcptt.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Other people's programs. A test that needs a missing one is skipped, or fails if MCPTT_REQUIRE_TOOLS is set. */
public final class Tools {
    private Tools() {}

    public static void require(String program) {
        find(program);
    }

    static Path find(String program) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder).resolve(program))
                .filter(Files::isExecutable)
                .findFirst();
        require(program, found.isPresent());
        return found.orElseThrow();
    }

    public static List<String> run(String... command) throws IOException, InterruptedException {
        require(command[0]);

        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> output = process.inputReader(UTF_8).lines().toList();
        assertThat(process.waitFor()).as("exit status of " + command[0]).isZero();
        return output;
    }

    /** A page as a browser has it once its scripts have run. */
    public static String render(Path page) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of("chromium", "--dump-dom", page.toUri().toString()));
        command.addAll(chromiumOptions(page.resolveSibling("browser")));
        return String.join("\n", run(command.toArray(String[]::new)));
    }

    static List<String> chromiumOptions(Path profile) {
        List<String> options = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            options.add("--no-sandbox");
        }
        return options;
    }

    public static void require(String what, boolean found) {
        if (!found) {
            assertThat(System.getenv("MCPTT_REQUIRE_TOOLS"))
                    .as(what + " is required, and missing")
                    .isNull();
            System.err.println("NOTICE: skipping a test, since it needs " + what);
        }
        assumeTrue(found, what + " is missing");
    }
}
