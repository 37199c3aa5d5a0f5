package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.Callable;
import mcptt.core.net.Addresses;
import mcptt.testbed.metrics.Meters;
import mcptt.testbed.realtime.EmulatorProcess;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.results.ResultOptions;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Yaml;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "emulator",
        description = "Runs a scenario's emulator for nodes that are started separately, and writes the results.")
final class EmulatorCommand implements Callable<Integer> {
    static final InetSocketAddress DEFAULT_ADDRESS = InetSocketAddress.createUnresolved("127.0.0.1", 7400);

    private final Terminal terminal;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "Where nodes attach, by TCP and UDP. Default: 127.0.0.1:7400.")
    InetSocketAddress listen = DEFAULT_ADDRESS;

    @Mixin
    ScenarioOptions choice = new ScenarioOptions();

    @Option(
            names = "--scenario-text",
            paramLabel = "YAML",
            description = "The scenario itself, where there is no file to name.")
    @Nullable
    String scenarioText;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ConsoleOptions console = new ConsoleOptions();

    @Mixin
    Supervision supervision = new Supervision();

    EmulatorCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        String text = supervision.supervised
                ? new BufferedReader(new InputStreamReader(terminal.in(), UTF_8)).readLine()
                : scenarioText;
        if (supervision.supervised && text == null) {
            return Main.FAILED; // the launcher has gone
        }
        Scenario scenario =
                Scenarios.of(text == null ? choice.settings() : choice.changed(Yaml.parse(text, "--scenario-text")));
        InetSocketAddress address = HostAndPort.resolve("--listen", listen);
        Clips clips = Clips.load(scenario);
        ResultOptions results = output.of(scenario, true);
        EmulatorProcess emulator = new EmulatorProcess(scenario, clips, address, results, terminal.err());
        supervision.watch(terminal, emulator.mainLoop());
        Optional<Meters> meters =
                supervision.metrics.serve(terminal).or(() -> console.address().map(unused -> new Meters()));
        meters.ifPresent(emulator::watch);
        console.address()
                .ifPresent(listen ->
                        terminal.err().println("Console: " + emulator.openConsole(listen, meters.orElseThrow())));
        terminal.out()
                .println("emulator ready on "
                        + Addresses.text(new InetSocketAddress(
                                address.getAddress(), emulator.address().getPort())));

        RunFacts facts = emulator.run(terminal.stop());
        if (emulator.script().hasGrown()) {
            Conclusion.write(
                    results.folder().resolve("played.yaml"), emulator.script().toYaml());
        }
        Conclusion.write(emulator.script().scenario(), facts, results.folder(), terminal.out());
        return supervision.supervised && !facts.completed(scenario) ? Main.INTERRUPTED : Main.DONE;
    }
}
