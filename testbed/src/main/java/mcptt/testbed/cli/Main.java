package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import mcptt.core.net.PlainText;
import mcptt.core.net.PortUnavailableException;
import mcptt.testbed.realtime.RunFailedException;
import mcptt.testbed.realtime.Version;
import mcptt.testbed.settings.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code mcptt} command. */
@Command(
        name = "mcptt",
        description = "A mission-critical push-to-talk stack and testbed.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpAutoWidth = true)
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int INTERRUPTED = 130;

    private Main() {}

    public static void main(String[] arguments) {
        Terminal terminal = Terminal.ofThisProcess();
        int status = FAILED;
        try {
            status = run(terminal, arguments);
        } finally {
            terminal.exitStatus().complete(status);
        }
        System.exit(status);
    }

    static int run(Terminal terminal, String... arguments) {
        CommandLine commands = new CommandLine(new Main())
                .addSubcommand(new RunCommand(terminal))
                .addSubcommand(new SweepCommand(terminal))
                .addSubcommand(StudyCommand.with(terminal))
                .addSubcommand(new ConformanceCommand(terminal))
                .addSubcommand(TraceCommand.with(terminal))
                .addSubcommand(BenchCommand.with(terminal))
                .addSubcommand(new ScenariosCommand(terminal))
                .addSubcommand(new ComposeCommand(terminal))
                .addSubcommand(new KeysCommand(terminal))
                .addSubcommand(new ServerCommand(terminal))
                .addSubcommand(new ClientCommand(terminal))
                .addSubcommand(new RelayCommand(terminal))
                .addSubcommand(new EmulatorCommand(terminal))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setOut(new PrintWriter(terminal.out(), true, UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, UTF_8))
                .setParameterExceptionHandler((mistake, all) -> explain(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, terminal));
        commands.getCommandSpec().version("mcptt " + Version.NUMBER);
        return commands.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    }

    private static int explain(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        command.getErr().println("mcptt: " + PlainText.of(String.valueOf(mistake.getMessage())));
        UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    /** What is not the user's doing or the machine's is a bug, and keeps its stack trace. */
    private static int explain(Exception failure, Terminal terminal) throws Exception {
        boolean badInput = failure instanceof BadInputException
                || failure instanceof PortUnavailableException
                || failure instanceof InvalidPathException;
        if (!badInput && !(failure instanceof RunFailedException) && !(failure instanceof UncheckedIOException)) {
            throw failure;
        }
        terminal.err().println("mcptt: " + PlainText.of(String.valueOf(failure.getMessage())));
        return badInput ? BAD_INPUT : FAILED;
    }
}
