package mcptt.testbed.cli;

import java.util.concurrent.Callable;
import mcptt.testbed.launch.ComposeFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "compose", description = "Prints a Compose file that runs a scenario with a container for each node.")
final class ComposeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    ScenarioOptions choice = new ScenarioOptions();

    @Option(names = "--console", description = "Gives the run a console, whose URL is in the emulator's log.")
    boolean console;

    ComposeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        String file = choice.isUnchangedBuiltIn()
                ? ComposeFile.ofBuiltIn(choice.scenario)
                : ComposeFile.of(choice.settings());
        terminal.out().print(console ? ComposeFile.withConsole(file) : file);
        return Main.DONE;
    }
}
