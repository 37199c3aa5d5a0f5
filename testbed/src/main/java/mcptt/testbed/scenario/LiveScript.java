package mcptt.testbed.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Yaml;

/** A running scenario's script, as a console adds to it. A step is checked as if it stood in the file. */
public final class LiveScript {
    private final Scenario original;
    private final Map<String, Scenario.Ue> ues = new LinkedHashMap<>();
    private final List<Setting> written;
    private final List<Scenario.Step> steps;

    public LiveScript(Scenario original) {
        this.original = original;
        original.ues().forEach(ue -> ues.put(ue.name(), ue));
        this.written = new ArrayList<>(read(original.resolved().get("script").toString(), "/properties/script")
                .items());
        this.steps = new ArrayList<>(original.script());
    }

    /** Adds a step that has its time, and returns it with the text that gives another process the same. */
    public Added add(String json) {
        Setting step = read(json, "/properties/script/items");
        if (step.find("say").isPresent()) {
            throw step.get("say").error("a running scenario reads no file; send the sound to /api/sound");
        }
        List<Setting> all = Stream.concat(written.stream(), Stream.of(step)).toList();
        Scenario.Step added = new ScriptReader(all, ues, original.world()).read(step);
        requireProvisionFor(added, step);
        written.add(step);
        steps.add(added);
        return new Added(added, step.toJson().toString());
    }

    public record Added(Scenario.Step step, String json) {
        /** The UEs that must know of it: the one that acts, and those that it calls. */
        public boolean concerns(Scenario.Ue ue) {
            return step instanceof Scenario.UeStep own
                    && (own.ue().equals(ue.name())
                            || (own instanceof Scenario.UserStep user
                                    && user.action().to().contains(ue.user().id())));
        }
    }

    public boolean hasGrown() {
        return steps.size() > original.script().size();
    }

    /** The scenario with all that has been added. */
    public Scenario scenario() {
        ObjectNode resolved = original.resolved().deepCopy();
        resolved.putArray("script").addAll(written.stream().map(Setting::toJson).toList());
        return original.withScript(resolved, List.copyOf(steps));
    }

    /** That scenario as a file, with a line for each item of a list. */
    public String toYaml() {
        StringBuilder file = new StringBuilder();
        for (Map.Entry<String, JsonNode> setting : scenario().resolved().properties()) {
            JsonNode value = setting.getValue();
            file.append(setting.getKey()).append(':');
            if (value.isArray() && !value.isEmpty()) {
                value.forEach(item -> file.append("\n  - ").append(item));
            } else {
                file.append(' ').append(value);
            }
            file.append('\n');
        }
        return file.toString();
    }

    /** Nodes are built for the script that they started with. A step that they would have been built otherwise for is refused. */
    private void requireProvisionFor(Scenario.Step added, Setting step) {
        if (added instanceof Scenario.SosStep && original.relaying().sos().isEmpty()) {
            throw step.error("UEs carry an SOS only if the scenario's own script has one");
        }
        if (added instanceof Scenario.UserStep user && !user.action().to().isEmpty()) {
            Scenario after = original.withScript(original.resolved(), List.of(added));
            for (Scenario.Ue ue : original.ues()) {
                if (after.usesServer(ue) && !original.usesServer(ue)) {
                    throw step.error("'" + ue.name()
                            + "' has not registered, since it has no group at the server; try mode off-network");
                }
            }
        }
    }

    private static Setting read(String json, String rule) {
        return Schema.named("scenario").resolve(Yaml.parseOption(json, "action", ""), rule);
    }
}
