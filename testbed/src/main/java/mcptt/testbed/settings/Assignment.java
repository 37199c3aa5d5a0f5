package mcptt.testbed.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A change to one setting, from the command line. The path is dotted, and picks list items by name, by position from
 * 0, or all at once with {@code *}.
 *
 * @param option how the user wrote it, for messages
 */
public record Assignment(String option, String path, String value) {
    /** Reads the argument of {@code --set}. */
    public static Assignment parse(String keyAndValue) {
        String[] parts = keyAndValue.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank()) {
            throw new BadInputException(
                    "--set " + keyAndValue + ": expected KEY=VALUE, such as groups.*.queueing=true");
        }
        return new Assignment("--set " + keyAndValue, parts[0].strip(), parts[1]);
    }

    /** Returns a changed copy of the tree. */
    public Setting applyTo(Setting root) {
        return root.isMap() ? change(root, path) : root;
    }

    private Setting change(Setting node, String rest) {
        if (rest.isEmpty()) {
            return Yaml.parseOption(value, option, node.path());
        }
        if (node.isList()) {
            return changeItems(node, rest);
        }
        String key = rest.split("\\.", 2)[0];
        Map<String, Setting> fields = new LinkedHashMap<>(node.fields());
        Setting field =
                node.find(key).orElseGet(() -> Setting.map(option, Setting.childPath(node.path(), key), Map.of()));
        fields.put(key, change(field, after(key, rest).orElseThrow()));
        return Setting.map(node.isMap() ? node.origin() : option, node.path(), fields);
    }

    private Setting changeItems(Setting list, String rest) {
        List<Setting> items = new ArrayList<>(list.items());
        boolean found = after("*", rest).isPresent();
        boolean byName =
                items.stream().anyMatch(item -> after(nameOf(item), rest).isPresent());
        for (int i = 0; i < items.size(); i++) {
            String selector = byName ? nameOf(items.get(i)) : String.valueOf(i);
            Optional<String> within = after("*", rest).or(() -> after(selector, rest));
            if (within.isPresent()) {
                items.set(i, change(items.get(i), within.get()));
                found = true;
            }
        }
        if (!found) {
            String wanted = rest.split("\\.", 2)[0];
            List<String> known = IntStream.range(0, items.size())
                    .mapToObj(i -> items.get(i).find("name").map(Setting::text).orElse(String.valueOf(i)))
                    .toList();
            throw new BadInputException(option + ": " + list.path() + " has no item '" + wanted + "'; "
                    + Suggestions.forUnknown(wanted, known));
        }
        return Setting.list(list.origin(), list.path(), items);
    }

    private static String nameOf(Setting item) {
        return item.find("name").map(Setting::text).orElse("*");
    }

    /** What is left of a path after its first step, if that step is the given one. */
    private static Optional<String> after(String step, String path) {
        return (path + ".").startsWith(step + ".")
                ? Optional.of(path.substring(Math.min(path.length(), step.length() + 1)))
                : Optional.empty();
    }
}
