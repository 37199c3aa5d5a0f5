package mcptt.testbed.cli;

import java.nio.file.Path;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.study.StudyFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "study",
        description = "Runs the product's own code on the set-up of a published paper.",
        synopsisSubcommandLabel = "STUDY")
final class StudyCommand {
    /** The options of the studies that draw at random. */
    static final class Repeats {
        private static final int MOST_RUNS = 10_000;

        @Option(
                names = "--runs",
                paramLabel = "N",
                description = "Over how many runs the figures are averaged.",
                showDefaultValue = CommandLine.Help.Visibility.ALWAYS)
        int runs;

        @Option(
                names = "--seed",
                paramLabel = "N",
                description = "Decides every random draw.",
                showDefaultValue = CommandLine.Help.Visibility.ALWAYS)
        long seed = 1;

        @Option(
                names = "--out",
                paramLabel = "DIR",
                description = "The folder for results. Default: a new one under results/.")
        @Nullable
        Path folder;

        Repeats(int runs) {
            this.runs = runs;
        }

        int runs() {
            require(runs >= 1 && runs <= MOST_RUNS, "--runs", "from 1 to " + MOST_RUNS, runs);
            return runs;
        }

        StudyFiles files(String study) {
            return StudyFiles.prepare(folder != null ? folder : OutputOptions.newFolder(study));
        }
    }

    static CommandLine with(Terminal terminal) {
        return new CommandLine(new StudyCommand())
                .addSubcommand(new RoutesCommand(terminal))
                .addSubcommand(new SosCommand(terminal))
                .addSubcommand(new CellsCommand(terminal));
    }

    static void require(boolean holds, String option, String expected, Object found) {
        if (!holds) {
            throw new BadInputException(option + ": expected " + expected + ", but found " + found);
        }
    }
}
