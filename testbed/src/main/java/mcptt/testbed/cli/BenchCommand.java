package mcptt.testbed.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mcptt.core.call.Labels;
import mcptt.testbed.bench.Bench;
import mcptt.testbed.bench.Population;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Quantities;
import mcptt.testbed.settings.Suggestions;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bench", description = "Measures the product beside its peers and against its targets.")
final class BenchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "ROW",
            description =
                    "Any of fan-out, crowd, set-up, virtual, scale, real-time, start and soak. Default: all but soak.")
    List<String> rows = new ArrayList<>();

    @Option(names = "--rounds", paramLabel = "N", description = "How often each figure is measured. Default: 3.")
    int rounds = 3;

    @Option(names = "--duration", paramLabel = "TIME", description = "Of the soak. Default: 30min.")
    String duration = "30min";

    private BenchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    static CommandLine with(Terminal terminal) {
        return new CommandLine(new BenchCommand(terminal)).addSubcommand(new LoadCommand(terminal));
    }

    @Override
    public Integer call() throws IOException {
        List<String> known = Stream.of(Bench.Row.values()).map(Labels::of).toList();
        rows.stream().filter(row -> !known.contains(row)).findFirst().ifPresent(row -> {
            throw new BadInputException("there is no row '" + row + "'; " + Suggestions.forUnknown(row, known));
        });
        Duration soak = timeOf(duration);
        return run(
                terminal,
                rounds,
                bench -> Stream.of(Bench.Row.values())
                        .filter(row -> rows.isEmpty() ? row != Bench.Row.SOAK : rows.contains(Labels.of(row)))
                        .forEach(row -> bench.measure(row, soak)));
    }

    private static Duration timeOf(String text) {
        return Quantities.duration(text)
                .filter(time -> time.toSeconds() >= 1)
                .orElseThrow(() -> new BadInputException(
                        "--duration: expected 1s or more, such as 30s or 10min, but found '" + text + "'"));
    }

    private static int run(Terminal terminal, int rounds, Consumer<Bench> work) throws IOException {
        if (rounds < 1) {
            throw new BadInputException("--rounds: expected 1 or more, but found " + rounds);
        }
        Path folder = Files.createTempDirectory("mcptt-bench");
        terminal.out()
                .println("Medians and ranges of " + rounds + " rounds, on "
                        + Runtime.getRuntime().availableProcessors() + " cores with Java " + Runtime.version());
        try {
            work.accept(new Bench(rounds, folder, terminal.out(), terminal.stop()));
            return Main.DONE;
        } catch (CancellationException e) {
            return Main.INTERRUPTED;
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    @Command(name = "load", description = "Aims the benchmark's load at a server of your own.")
    static final class LoadCommand implements Callable<Integer> {
        private final Terminal terminal;

        @Option(
                names = "--server",
                paramLabel = "HOST:PORT",
                converter = HostAndPort.class,
                description = "Its SIP address. Default: 127.0.0.1:5060.")
        InetSocketAddress server = ServerCommand.DEFAULT_ADDRESS;

        @Option(names = "--groups", paramLabel = "N", description = "Default: 20.")
        int groups = 20;

        @Option(names = "--members", paramLabel = "N", description = "In each group. Default: 20.")
        int members = 20;

        @Option(names = "--duration", paramLabel = "TIME", description = "Of each round's talk. Default: 10s.")
        String duration = "10s";

        @Option(names = "--rounds", paramLabel = "N", description = "Default: 3.")
        int rounds = 3;

        @Option(
                names = "--set",
                paramLabel = "KEY=VALUE",
                description = "Changes a setting of every client. May be repeated.")
        List<String> assignments = new ArrayList<>();

        @Option(
                names = "--print-config",
                description = "Prints the users and groups that the server needs, and sends nothing.")
        boolean printConfig;

        LoadCommand(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public Integer call() throws IOException {
            Population population = new Population(groups, members);
            if (printConfig) {
                terminal.out().print(population.serverConfiguration());
                return Main.DONE;
            }
            InetSocketAddress target = HostAndPort.resolve("--server", server);
            List<Assignment> settings =
                    assignments.stream().map(Assignment::parse).toList();
            Duration length = timeOf(duration);
            return run(
                    terminal,
                    rounds,
                    bench -> bench.load(population, target, HostAndPort.addressThatReaches(target), settings, length));
        }
    }
}
