package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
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
        CommandLine commands = new CommandLine(new Main());
        subcommands(terminal, arguments).forEach(commands::addSubcommand);
        commands.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setOut(new PrintWriter(terminal.out(), true, UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, UTF_8))
                .setParameterExceptionHandler((mistake, all) -> explain(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, terminal));
        commands.getCommandSpec().version("mcptt " + Version.NUMBER);
        return commands.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    }

    /** Reading every command's options takes a quarter of a second, which a run's many processes are spared. */
    private static List<Object> subcommands(Terminal terminal, String... arguments) {
        return switch (arguments.length == 0 ? "" : arguments[0]) {
            case "run" -> List.of(new RunCommand(terminal));
            case "server" -> List.of(new ServerCommand(terminal));
            case "client" -> List.of(new ClientCommand(terminal));
            case "relay" -> List.of(new RelayCommand(terminal));
            case "emulator" -> List.of(new EmulatorCommand(terminal));
            case "rehearse" -> List.of(new RehearseCommand());
            default ->
                List.of(
                        new RunCommand(terminal),
                        new SweepCommand(terminal),
                        StudyCommand.with(terminal),
                        new ConformanceCommand(terminal),
                        TraceCommand.with(terminal),
                        BenchCommand.with(terminal),
                        new ScenariosCommand(terminal),
                        new ComposeCommand(terminal),
                        new KeysCommand(terminal),
                        new ServerCommand(terminal),
                        new ClientCommand(terminal),
                        new RelayCommand(terminal),
                        new EmulatorCommand(terminal));
        };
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
