package mcptt.testbed.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.CallLog;
import mcptt.testbed.settings.Resources;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Suggestions;
import mcptt.testbed.settings.Yaml;

/** Finds scenarios: in files, or built in. */
public final class Scenarios {
    public static final String DEFAULT = "three-teams";

    public static final List<String> BUILT_IN = List.of(
            DEFAULT,
            "incident",
            "prearranged",
            "manual-answer",
            "chat",
            "broadcast",
            "private",
            "private-manual",
            "private-no-floor",
            "first-to-answer",
            "pre-established",
            "emergency",
            "imminent-peril",
            "alert",
            "several-calls",
            "refusals",
            "queueing",
            "pre-emption",
            "dual-floor",
            "multi-talker",
            "talk-limit",
            "receive-only",
            "acknowledgements",
            "dispatcher",
            "direct-group",
            "direct-confirm",
            "direct-merge",
            "direct-emergency",
            "direct-broadcast",
            "direct-private",
            "direct-private-manual",
            "direct-private-no-floor",
            "direct-private-emergency",
            "direct-alert",
            "direct-contention",
            "direct-queueing",
            "direct-pre-emption",
            "direct-talk-limit",
            "direct-lost-talker",
            "chain",
            "long-chain",
            "routed",
            "far-relay",
            "moving-teams",
            "saturated",
            "fallback",
            "bridge",
            "sos",
            "disaster",
            "secured");

    private Scenarios() {}

    /** Reads a scenario's settings as written, with no defaults filled in. */
    public static Setting read(String fileOrName) {
        Path file = Path.of(fileOrName);
        if (isBuiltIn(fileOrName)) {
            return builtIn(fileOrName);
        }
        if (!Files.exists(file)) {
            throw new BadInputException(fileOrName + ": no such file, and no such built-in scenario; "
                    + Suggestions.forUnknown(fileOrName, BUILT_IN));
        }
        return withFilesIn(file.toAbsolutePath().resolveSibling(""), named(Yaml.read(file), file));
    }

    public static Setting builtIn(String name) {
        return Yaml.parse(textOf(name), name);
    }

    public static String textOf(String builtIn) {
        if (!BUILT_IN.contains(builtIn)) {
            throw new BadInputException(
                    "there is no built-in scenario '" + builtIn + "'; " + Suggestions.forUnknown(builtIn, BUILT_IN));
        }
        return Resources.text("/scenarios/" + builtIn + ".yaml");
    }

    /** A built-in scenario's first line says what it shows. */
    public static String titleOf(String builtIn) {
        return textOf(builtIn).lines().findFirst().orElseThrow().substring("# ".length());
    }

    public static Setting change(Setting settings, List<Assignment> changes) {
        Setting changed = settings;
        for (Assignment change : changes) {
            changed = change.applyTo(changed);
        }
        return changed;
    }

    /** Checks a scenario's settings and builds it. */
    public static Scenario of(Setting settings) {
        Schema schema = Schema.named("scenario");
        return new ScenarioReader(schema.resolve(Crowds.expand(schema.resolve(selfContained(settings))))).read();
    }

    /** The settings with each call log read in, so that they mean the same on another host. */
    public static Setting selfContained(Setting settings) {
        return withFilesIn(Path.of("").toAbsolutePath(), settings).replace("pusher", CallLog::inline);
    }

    /** A file of the same name hides a built-in scenario, but a folder does not. */
    public static boolean isBuiltIn(String fileOrName) {
        return BUILT_IN.contains(fileOrName) && !Files.isRegularFile(Path.of(fileOrName));
    }

    /** Makes paths absolute, so that the scenario means the same in another process and in a summary. */
    private static Setting withFilesIn(Path folder, Setting settings) {
        UnaryOperator<Setting> absolute =
                file -> file.withText(folder.resolve(file.text()).normalize().toString());
        return settings.replace("say", absolute).replace("log", absolute).replace("keys", absolute);
    }

    private static Setting named(Setting settings, Path file) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        boolean usable = stem.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,63}");
        return settings.find("name").isEmpty() && usable
                ? new Assignment(file.toString(), "name", "'" + stem + "'").applyTo(settings)
                : settings;
    }
}
