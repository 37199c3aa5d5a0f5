package mcptt.testbed.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One of the published JSON Schemas, which are the only place where keys, limits and defaults are stated. It checks a
 * tree of settings, gives its scalars their types and fills in the defaults.
 */
public final class Schema {
    private static final Map<String, Schema> LOADED = new ConcurrentHashMap<>();

    private final JsonNode root;

    private Schema(JsonNode root) {
        this.root = root;
    }

    public static Schema named(String name) {
        return LOADED.computeIfAbsent(name, Schema::load);
    }

    private static Schema load(String name) {
        try {
            return new Schema(new ObjectMapper().readTree(Resources.text("/schemas/" + name + ".schema.json")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Setting resolve(Setting settings) {
        return resolve(settings, root);
    }

    /** Checks against the part of the schema that a JSON pointer names. */
    public Setting resolve(Setting settings, String pointer) {
        return resolve(settings, root.at(pointer));
    }

    private Setting resolve(Setting setting, JsonNode reference) {
        JsonNode rule = withDefinition(reference);
        if (rule.has("properties")) {
            return resolveMap(setting, rule);
        }
        if (rule.has("items")) {
            return resolveList(setting, rule);
        }
        return Setting.scalar(setting.origin(), setting.path(), new ScalarRule(rule).read(setting));
    }

    private Setting resolveMap(Setting setting, JsonNode rule) {
        Map<String, JsonNode> rules = new LinkedHashMap<>();
        rule.get("properties").properties().forEach(property -> rules.put(property.getKey(), property.getValue()));
        if (!setting.isMap() && !setting.isEmpty()) {
            throw setting.expected("keys and values (" + String.join(", ", rules.keySet()) + ")");
        }
        setting.fields().forEach((key, field) -> {
            if (!rules.containsKey(key)) {
                throw field.error("unknown setting; " + Suggestions.forUnknown(key, rules.keySet()));
            }
        });
        for (JsonNode required : rule.path("required")) {
            if (setting.find(required.asText()).isEmpty()) {
                String meaning = rule.get("properties")
                        .get(required.asText())
                        .get("description")
                        .asText();
                throw setting.error("expected the key '" + required.asText() + "', which is missing. " + meaning);
            }
        }
        Map<String, Setting> resolved = new LinkedHashMap<>();
        rules.forEach((key, fieldRule) -> setting.find(key)
                .or(() -> defaultOf(fieldRule, setting, key))
                .ifPresent(field -> resolved.put(key, resolve(field, fieldRule))));
        return Setting.map(setting.origin(), setting.path(), resolved);
    }

    private Setting resolveList(Setting setting, JsonNode rule) {
        int least = rule.path("minItems").asInt(0);
        int most = rule.path("maxItems").asInt(Integer.MAX_VALUE);
        int size = setting.items().size();
        if (rule.get("type").isArray() && !setting.isList() && !setting.isEmpty()) { // a single item needs no brackets
            return resolveList(Setting.list(setting.origin(), setting.path(), List.of(setting)), rule);
        }
        if (!setting.isList() && !setting.isEmpty()) {
            throw setting.expected(rule.path("title").asText("a list"));
        }
        if (size < least || size > most) {
            throw setting.expected(rule.path("title")
                    .asText(size < least ? "a list of at least " + least : "a list of at most " + most));
        }
        return Setting.list(
                setting.origin(),
                setting.path(),
                setting.items().stream()
                        .map(item -> resolve(item, rule.get("items")))
                        .toList());
    }

    private static Optional<Setting> defaultOf(JsonNode rule, Setting parent, String key) {
        return Optional.ofNullable(rule.get("default"))
                .map(value -> fromJson(value, parent.origin(), Setting.childPath(parent.path(), key)));
    }

    private static Setting fromJson(JsonNode value, String origin, String path) {
        return value.isContainerNode() && !value.isEmpty()
                ? Yaml.parseOption(value.toString(), origin, path)
                : Setting.scalar(origin, path, value.isContainerNode() ? JsonNodeFactory.instance.nullNode() : value);
    }

    /** A rule's own keywords on top of those of the definition that it refers to. */
    private JsonNode withDefinition(JsonNode rule) {
        if (!rule.has("$ref")) {
            return rule;
        }
        ObjectNode merged = JsonNodeFactory.instance.objectNode();
        String[] fileAndPointer = rule.get("$ref").asText().split("#", 2);
        JsonNode file = fileAndPointer[0].isEmpty() ? root : named(fileAndPointer[0].replace(".schema.json", "")).root;
        merged.setAll((ObjectNode) file.at(fileAndPointer[1]));
        return merged.setAll((ObjectNode) rule);
    }
}
