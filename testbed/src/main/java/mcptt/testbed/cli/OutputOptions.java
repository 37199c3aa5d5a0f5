package mcptt.testbed.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import mcptt.testbed.results.ResultOptions;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.settings.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that say where results go and what they hold. */
final class OutputOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for results. Default: a new one under results/.")
    @Nullable
    Path folder;

    @Option(names = "--trace-media", description = "Lists voice packets in messages.csv too.")
    boolean traceMedia;

    ResultOptions of(Scenario scenario, boolean capture) {
        return new ResultOptions(folder != null ? folder : newFolder(scenario.name()), capture, traceMedia, true);
    }

    static String asFileName(String name) {
        return name.replaceAll("[^\\w.-]", "_");
    }

    static Path newFolder(String name) {
        String stem = asFileName(name)
                + DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss").format(LocalDateTime.now(ZoneId.systemDefault()));
        try {
            Path parent = Files.createDirectories(Path.of("results"));
            for (int number = 1; ; number++) {
                Path folder = parent.resolve(number == 1 ? stem : stem + "-" + number);
                if (!Files.exists(folder)) {
                    return Files.createDirectory(folder);
                }
            }
        } catch (IOException e) {
            throw BadInputException.of("cannot make a folder under results/", e);
        }
    }
}
