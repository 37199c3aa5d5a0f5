package mcptt.testbed.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import mcptt.testbed.launch.Launcher;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.results.ResultOptions;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.virtual.VirtualRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a scenario, prints its KPIs and writes its results.")
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--virtual-time", description = "Runs in one process, as fast as it will go.")
    boolean virtualTime;

    @Mixin
    ScenarioOptions choice = new ScenarioOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(names = "--capture", description = "Writes capture.pcapng in virtual time too.")
    boolean capture;

    @Mixin
    ConsoleOptions console = new ConsoleOptions();

    @Mixin
    MetricsOption metrics = new MetricsOption();

    @Option(
            names = "--ues-per-process",
            paramLabel = "N",
            description = "In real time. Default: 1, or with over 32 UEs as many as make one process for each core.")
    @Nullable
    Integer uesPerProcess;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Scenario scenario = Scenarios.of(choice.settings());
        Clips clips = Clips.load(scenario);
        List<String> forEmulator =
                Stream.concat(console.asArguments(), metrics.asArguments()).toList();
        if (virtualTime && (!forEmulator.isEmpty() || uesPerProcess != null)) {
            throw new BadInputException(
                    "--console, --metrics and --ues-per-process are for real time, and not for --virtual-time");
        }
        if (uesPerProcess != null && uesPerProcess < 1) {
            throw new BadInputException("--ues-per-process: expected 1 or more, but found " + uesPerProcess);
        }
        ResultOptions results = output.of(scenario, capture || !virtualTime);
        if (virtualTime) {
            RunFacts facts = VirtualRun.run(scenario, clips, results, terminal.stop()::isDone, terminal.err());
            Conclusion.write(scenario, facts, results.folder(), terminal.out());
        } else {
            new Launcher(
                            scenario,
                            results,
                            new Launcher.Layout(
                                    requireNonNullElse(uesPerProcess, Launcher.uesPerProcessFor(scenario)),
                                    forEmulator),
                            terminal.out(),
                            terminal.err())
                    .run(terminal.stop());
        }
        return terminal.stop().isDone() ? Main.INTERRUPTED : Main.DONE;
    }
}
