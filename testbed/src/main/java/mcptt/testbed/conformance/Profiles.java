package mcptt.testbed.conformance;

import java.nio.file.Path;
import mcptt.conformance.cases.Profile;
import mcptt.testbed.scenario.CommonSettings;
import mcptt.testbed.settings.Resources;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Yaml;

/** Reads a profile of the tested side. */
public final class Profiles {
    private Profiles() {}

    public static Profile read(Path file) {
        return of(Yaml.read(file));
    }

    /** The standards' defaults. */
    public static Profile standard() {
        return of(Yaml.parse("{}", "the default profile"));
    }

    public static Profile shortened() {
        return of(Yaml.parse(Resources.text("/conformance/shortened.yaml"), "shortened.yaml"));
    }

    private static Profile of(Setting settings) {
        Setting root = Schema.named("profile").resolve(settings);
        return new Profile(
                root.get("domain").text(),
                CommonSettings.timing(root),
                root.get("tolerance").duration(),
                root.get("patience").duration(),
                root.get("group-ports").items().stream().map(Setting::integer).toList());
    }
}
