package mcptt.testbed.cli;

import mcptt.testbed.settings.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "study",
        description = "Runs the product's own code on the set-up of a published paper.",
        synopsisSubcommandLabel = "STUDY")
final class StudyCommand {
    static CommandLine with(Terminal terminal) {
        return new CommandLine(new StudyCommand()).addSubcommand(new RoutesCommand(terminal));
    }

    static void require(boolean holds, String option, String expected, Object found) {
        if (!holds) {
            throw new BadInputException(option + ": expected " + expected + ", but found " + found);
        }
    }
}
