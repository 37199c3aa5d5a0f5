package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import mcptt.conformance.cases.Catalogue;
import mcptt.conformance.cases.Profile;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.simulator.Outcome;
import mcptt.conformance.simulator.Tested;
import mcptt.conformance.simulator.Verdict;
import mcptt.core.net.Addresses;
import mcptt.core.sip.SipEndpoint;
import mcptt.testbed.conformance.OperatedClient;
import mcptt.testbed.conformance.OwnProduct;
import mcptt.testbed.conformance.PipedClient;
import mcptt.testbed.conformance.Profiles;
import mcptt.testbed.conformance.RadioProgram;
import mcptt.testbed.conformance.Suite;
import mcptt.testbed.conformance.SuiteFiles;
import mcptt.testbed.realtime.WarmUp;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Suggestions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "conformance",
        description =
                "Runs test cases after TS 36.579 against our client and server, or against another. It is no certification.")
final class ConformanceCommand implements Callable<Integer> {
    private static final int JOBS_PER_CORE = 5;
    private static final InetSocketAddress ANY_PORT = InetSocketAddress.createUnresolved("127.0.0.1", 0);

    private final Terminal terminal;

    @Parameters(
            paramLabel = "CASE",
            description = "A case, or the start of several, such as 7.1 or server. Default: all.")
    List<String> choices = new ArrayList<>();

    @Option(names = "--list", description = "Lists the cases and runs none.")
    boolean list;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for results. Default: a new one under results/.")
    @Nullable
    Path folder;

    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "Tests the server at this address.")
    @Nullable
    InetSocketAddress server;

    @Option(names = "--server-config", description = "Prints the users and groups that such a server must have.")
    boolean printConfiguration;

    @Option(
            names = "--client",
            paramLabel = "HOST",
            description = "Tests the client on this host. An operator is prompted to work it.")
    @Nullable
    String client;

    @Option(
            names = "--client-command",
            paramLabel = "COMMAND",
            description = "Works that client instead, in the way of a piped 'mcptt client'.")
    @Nullable
    String clientCommand;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description =
                    "The simulator's address. Default: the one that reaches the tested side, with port 5060 for a client.")
    @Nullable
    InetSocketAddress listen;

    @Option(
            names = "--group",
            paramLabel = "ADDRESS",
            description = "The client's off-network multicast address. Without it those cases are left out.")
    @Nullable
    String group;

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description = "The tested side's timers. Default: the standards', or shortened ones for our own.")
    @Nullable
    Path profileFile;

    ConformanceCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        boolean own = server == null && client == null;
        if (client == null && (clientCommand != null || group != null)) {
            throw new BadInputException("--client-command and --group need the client's address in --client");
        }
        if (own && listen != null) {
            throw new BadInputException("--listen is for testing another --server or --client");
        }
        Profile profile =
                profileFile != null ? Profiles.read(profileFile) : own ? Profiles.shortened() : Profiles.standard();
        if (printConfiguration) {
            terminal.out().print(OwnProduct.serverConfiguration(profile));
            return Main.DONE;
        }
        List<TestCase> cases = chosen(Catalogue.all().stream()
                .filter(each -> own || canReach(each.side()))
                .toList());
        if (list) {
            cases.forEach(each -> print(each, each.lacking().isEmpty() ? "" : Verdict.NOT_IMPLEMENTED.label()));
            return Main.DONE;
        }
        Tested tested = own ? new OwnProduct(profile, ConformanceCommand::ownClient) : other(profile);
        SuiteFiles files = SuiteFiles.prepare(folder != null ? folder : OutputOptions.newFolder("conformance"));
        WarmUp.forConformance();
        List<Outcome> outcomes = new Suite(
                        tested,
                        profile,
                        own ? JOBS_PER_CORE * Runtime.getRuntime().availableProcessors() : 1)
                .run(cases, terminal.stop()::isDone, outcome -> {
                    print(outcome.testCase(), outcome.verdict().label());
                    outcome.miss().ifPresent(miss -> terminal.out().println("    " + outcome.reason()));
                });
        terminal.out()
                .println(Stream.of(Verdict.values())
                        .map(verdict -> outcomes.stream()
                                        .filter(outcome -> outcome.verdict() == verdict)
                                        .count() + " "
                                + switch (verdict) {
                                    case PASS -> "passed";
                                    case FAIL -> "failed";
                                    default -> verdict.label().toLowerCase(Locale.ROOT);
                                })
                        .collect(joining(", ")));
        terminal.out()
                .println("Report: "
                        + files.write(outcomes, own ? "Our own client and server" : "Another implementation"));
        return outcomes.size() < cases.size()
                ? Main.INTERRUPTED
                : outcomes.stream().anyMatch(outcome -> outcome.miss().isPresent()) ? Main.FAILED : Main.DONE;
    }

    private void print(TestCase testCase, String verdict) {
        terminal.out().printf("%-34s %-15s %s%n", testCase.id(), verdict, testCase.title());
    }

    private boolean canReach(TestCase.Side side) {
        return switch (side) {
            case CLIENT -> client != null;
            case OFF_NETWORK_CLIENT -> group != null;
            case SERVER -> server != null;
        };
    }

    private List<TestCase> chosen(List<TestCase> all) {
        for (String choice : choices) {
            if (all.stream().noneMatch(each -> each.isNamedBy(choice))) {
                throw new BadInputException("there is no case '" + choice + "' for what is tested; --list names them."
                        + Suggestions.nearest(
                                choice, all.stream().map(TestCase::id).toList()));
            }
        }
        return all.stream()
                .filter(each -> choices.isEmpty() || choices.stream().anyMatch(each::isNamedBy))
                .toList();
    }

    private Tested other(Profile profile) {
        InetAddress multicast = Addresses.parse(requireNonNullElse(group, "239.1.0.1"))
                .filter(InetAddress::isMulticastAddress)
                .orElseThrow(() -> new BadInputException(
                        "--group: expected a multicast address such as 239.1.0.1, but found '" + group + "'"));
        InetSocketAddress serverAddress = HostAndPort.resolve("--server", requireNonNullElse(server, ANY_PORT));
        InetSocketAddress clientAddress = HostAndPort.resolve(
                "--client", client == null ? ANY_PORT : InetSocketAddress.createUnresolved(client, SipEndpoint.PORT));
        BufferedReader answers = new BufferedReader(new InputStreamReader(terminal.in(), UTF_8));
        return testCase -> {
            InetSocketAddress tested = testCase.side() == TestCase.Side.SERVER ? serverAddress : clientAddress;
            InetSocketAddress local = listen != null
                    ? HostAndPort.resolveOne("--listen", listen)
                    : new InetSocketAddress(HostAndPort.addressThatReaches(tested), SipEndpoint.PORT);
            Tested.Place place = new Tested.Place(local, tested, multicast);
            if (testCase.side() == TestCase.Side.SERVER) {
                return () -> place;
            }
            return clientCommand != null
                    ? new PipedClient(RadioProgram.of(clientCommand), testCase, place, profile)
                    : new OperatedClient(testCase, place, answers, terminal.err());
        };
    }

    /** Runs {@code mcptt client} in this process. */
    static RadioProgram.Pipes ownClient(List<String> arguments) throws IOException {
        Pipe commands = Pipe.open();
        Pipe events = Pipe.open();
        InputStream in = Channels.newInputStream(commands.source());
        PrintStream out = new PrintStream(Channels.newOutputStream(events.sink()), true, UTF_8);
        PrintStream err = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        Terminal inner = new Terminal(in, out, err, new CompletableFuture<>(), new CompletableFuture<>());
        CompletableFuture<?> run = CompletableFuture.runAsync(
                () -> {
                    try (in;
                            out) {
                        new CommandLine(new ClientCommand(inner)).execute(arguments.toArray(String[]::new));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                task -> new Thread(task, "client").start());
        return new RadioProgram.Pipes(
                Channels.newOutputStream(commands.sink()), Channels.newInputStream(events.source()), run::join);
    }
}
