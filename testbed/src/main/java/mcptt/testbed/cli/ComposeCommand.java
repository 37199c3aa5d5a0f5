package mcptt.testbed.cli;

import java.util.concurrent.Callable;
import mcptt.testbed.launch.ComposeFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "compose", description = "Prints a Compose file that runs a scenario with a container for each node.")
final class ComposeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    ScenarioOptions choice = new ScenarioOptions();

    ComposeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.out()
                .print(
                        choice.isUnchangedBuiltIn()
                                ? ComposeFile.ofBuiltIn(choice.scenario)
                                : ComposeFile.of(choice.settings()));
        return Main.DONE;
    }
}
