package mcptt.testbed.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.sweep.Axis;
import mcptt.testbed.sweep.Sweep;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sweep", description = "Runs a scenario in virtual time over values of its settings and over seeds.")
final class SweepCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    ScenarioOptions choice = new ScenarioOptions();

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B",
            description = "A setting and its values. Repeated, it gives every combination.")
    List<String> axes = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "How many seeds, counting on from the scenario's. Default: 5.")
    int seeds = 5;

    @Option(names = "--jobs", paramLabel = "N", description = "How many runs at once. Default: one for each core.")
    int jobs = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for results, whose finished runs are not made again. Default: results/NAME-sweep.")
    @Nullable
    Path folder;

    SweepCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (jobs < 1) {
            throw new BadInputException("--jobs: expected at least 1, but found " + jobs);
        }
        Sweep sweep =
                new Sweep(choice.settings(), axes.stream().map(Axis::parse).toList(), seeds);
        Path out = requireNonNullElse(folder, Path.of("results", OutputOptions.asFileName(sweep.name()) + "-sweep"));
        return sweep.run(out, jobs, terminal.stop()::isDone, terminal.out(), terminal.err())
                ? Main.DONE
                : Main.INTERRUPTED;
    }
}
