package mcptt.testbed.cli;

import java.util.concurrent.Callable;
import mcptt.testbed.scenario.Scenarios;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "scenarios", description = "Lists the built-in scenarios, or prints one to start from.")
final class ScenariosCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The scenario to print.")
    @Nullable
    String name;

    ScenariosCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (name != null) {
            terminal.out().print(Scenarios.textOf(name));
        } else {
            int width =
                    Scenarios.BUILT_IN.stream().mapToInt(String::length).max().orElseThrow();
            Scenarios.BUILT_IN.forEach(
                    each -> terminal.out().printf("%-" + width + "s  %s%n", each, Scenarios.titleOf(each)));
        }
        return Main.DONE;
    }
}
