package mcptt.testbed.cli;

import java.util.concurrent.Callable;
import mcptt.testbed.launch.Launcher;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.results.ResultOptions;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.virtual.VirtualRun;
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

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Scenario scenario = Scenarios.of(choice.settings());
        Clips clips = Clips.load(scenario);
        ResultOptions results = output.of(scenario, capture || !virtualTime);
        if (virtualTime) {
            RunFacts facts = VirtualRun.run(scenario, clips, results, terminal.stop()::isDone, terminal.err());
            Conclusion.write(scenario, facts, results.folder(), terminal.out());
        } else {
            new Launcher(scenario, results, terminal.out(), terminal.err()).run(terminal.stop());
        }
        return terminal.stop().isDone() ? Main.INTERRUPTED : Main.DONE;
    }
}
