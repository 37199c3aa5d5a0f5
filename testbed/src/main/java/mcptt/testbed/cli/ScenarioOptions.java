package mcptt.testbed.cli;

import java.util.ArrayList;
import java.util.List;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that choose a scenario and change it. */
final class ScenarioOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "A file, or the name of a built-in scenario. Default: ${DEFAULT-VALUE}.")
    String scenario = Scenarios.DEFAULT;

    @Option(names = "--duration", paramLabel = "TIME", description = "How long users may talk, such as 90s or 2h.")
    @Nullable
    String duration;

    @Option(names = "--seed", paramLabel = "N", description = "Decides every random draw.")
    @Nullable
    String seed;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes a setting, such as 'groups.*.queueing=true'. May be repeated.")
    List<String> assignments = new ArrayList<>();

    /** The scenario as written, with the changes made. */
    Setting settings() {
        return changed(Scenarios.read(scenario));
    }

    boolean isUnchangedBuiltIn() {
        return Scenarios.isBuiltIn(scenario) && assignments.isEmpty() && duration == null && seed == null;
    }

    Setting changed(Setting settings) {
        List<Assignment> changes =
                new ArrayList<>(assignments.stream().map(Assignment::parse).toList());
        if (duration != null) {
            changes.add(new Assignment("--duration " + duration, "duration", duration));
        }
        if (seed != null) {
            changes.add(new Assignment("--seed " + seed, "seed", seed));
        }
        return Scenarios.change(settings, changes);
    }
}
