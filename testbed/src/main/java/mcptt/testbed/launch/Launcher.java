package mcptt.testbed.launch;

import java.io.PrintStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import mcptt.core.ip.AddressPlan;
import mcptt.testbed.realtime.RunFailedException;
import mcptt.testbed.realtime.RunKey;
import mcptt.testbed.realtime.Waiting;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.results.ResultOptions;
import mcptt.testbed.scenario.Scenario;

/** Runs a scenario in real time: the emulator, the server and the UEs in processes of their own. */
public final class Launcher {
    private static final Duration EMULATOR_STOPPING_TIME = Duration.ofSeconds(15);
    private static final Duration NODE_STOPPING_TIME = Duration.ofSeconds(2);

    /** Ctrl-C reaches all processes at once, and a child may act on it before this one has heard. */
    private static final Duration SIGNAL_SKEW = Duration.ofMillis(300);

    private static final int MOST_UES_ALONE = 32;
    private static final int MANY_UES = 10;

    /** How many clients share a process, and the emulator's further options. */
    public record Layout(int uesPerProcess, List<String> emulatorOptions) {}

    private final Scenario scenario;
    private final Layout layout;
    private final ResultOptions results;
    private final PrintStream out;
    private final PrintStream progress;
    private final RunKey key = RunKey.fresh();
    private final List<Child> children = new ArrayList<>();
    private List<String> archive = List.of();

    public Launcher(Scenario scenario, ResultOptions results, Layout layout, PrintStream out, PrintStream progress) {
        this.layout = layout;
        this.scenario = scenario;
        this.results = results;
        this.out = out;
        this.progress = progress;
    }

    public static int uesPerProcessFor(Scenario scenario) {
        int ues = scenario.ues().size();
        return ues <= MOST_UES_ALONE ? 1 : 1 + (ues - 1) / Runtime.getRuntime().availableProcessors();
    }

    /** Runs until the end, until {@code stop} completes, or until a child dies, which is a {@link RunFailedException}. */
    public void run(CompletableFuture<?> stop) {
        ResultFile.prepare(results.folder());
        progress.println(
                "Starting the emulator, the server and " + scenario.ues().size() + " UEs");
        archive = ClassArchive.options(key);
        Child emulator = startEmulator();
        Optional<Child> dead;
        try {
            emulator.readLine().ifPresent(ready -> startNodes(ready.substring(ready.lastIndexOf(' ') + 1), stop));
            dead = awaitEnd(emulator, stop);
        } finally {
            stopAll(emulator);
        }
        conclude(emulator);
        if (dead.isPresent()) {
            throw new RunFailedException(dead.get().describeDeath());
        }
    }

    private Child startEmulator() {
        List<String> arguments =
                new ArrayList<>(List.of("emulator", "--listen=127.0.0.1:0", "--out=" + results.folder()));
        arguments.addAll(layout.emulatorOptions());
        if (results.traceMedia()) {
            arguments.add("--trace-media");
        }
        Child emulator = Child.start("emulator", jvmOptions(scenario.ues().size()), arguments, key);
        children.add(emulator);
        emulator.tell(scenario.resolved().toString());
        return emulator;
    }

    private void startNodes(String emulatorAddress, CompletableFuture<?> stop) {
        List<String> names = scenario.nodeNames();
        for (List<Integer> nodes : nodesByProcess()) {
            List<String> arguments =
                    new ArrayList<>(List.of(scenario.commandOf(nodes.get(0)), "--emulator=" + emulatorAddress));
            nodes.stream()
                    .filter(node -> node != AddressPlan.SERVER)
                    .forEach(node -> arguments.add("--name=" + NodeNames.toArgument(names.get(node))));
            if (!stop.isDone()) {
                children.add(Child.start(
                        names.get(nodes.get(0)) + (nodes.size() > 1 ? " and " + (nodes.size() - 1) + " more" : ""),
                        jvmOptions(nodes.size()),
                        arguments,
                        key));
            }
        }
    }

    private List<String> jvmOptions(int uesServed) {
        List<String> options = new ArrayList<>(archive);
        if (uesServed >= MANY_UES) {
            options.addAll(NodeJvm.BUSY);
        }
        return options;
    }

    private List<List<Integer>> nodesByProcess() {
        List<List<Integer>> processes = new ArrayList<>();
        List<Integer> clients = new ArrayList<>();
        for (int node = 0; node <= scenario.ues().size(); node++) {
            if (!scenario.commandOf(node).equals("client")) {
                processes.add(List.of(node));
                continue;
            }
            if (clients.isEmpty() || clients.size() == layout.uesPerProcess()) {
                clients = new ArrayList<>();
                processes.add(clients);
            }
            clients.add(node);
        }
        return processes;
    }

    /** Nodes stay until they are told to go, so any exit but the emulator's at the end is a death. */
    private Optional<Child> awaitEnd(Child emulator, CompletableFuture<?> stop) {
        CompletableFuture<?>[] ends = Stream.concat(
                        Stream.of(stop), children.stream().map(Child::exit))
                .toArray(CompletableFuture<?>[]::new);
        Object first = CompletableFuture.anyOf(ends).join();
        boolean finished = first == emulator && emulator.process().exitValue() == 0;
        return first instanceof Child child && !finished && !Waiting.isDoneWithin(stop, SIGNAL_SKEW)
                ? Optional.of(child)
                : Optional.empty();
    }

    /** The emulator goes first, so that it can collect the last of the nodes' traces. */
    private void stopAll(Child emulator) {
        emulator.askToStop();
        emulator.awaitExit(EMULATOR_STOPPING_TIME);
        children.forEach(Child::askToStop);
        children.forEach(child -> child.awaitExit(NODE_STOPPING_TIME));
    }

    /** Passes on the emulator's conclusion, or makes one from the files that it left. */
    private void conclude(Child emulator) {
        if (Files.exists(ResultFile.REPORT.in(results.folder()))) {
            Stream.generate(emulator::readLine)
                    .takeWhile(Optional::isPresent)
                    .forEach(line -> out.println(line.orElseThrow()));
        } else if (Files.exists(ResultFile.DROPS.in(results.folder()))) {
            Conclusion.salvage(scenario, results.folder(), out);
        }
    }
}
