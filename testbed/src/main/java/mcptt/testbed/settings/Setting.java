package mcptt.testbed.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A value in a file of settings, which knows where it was written: a scalar, a list or a map. The typed getters are
 * for a tree that its {@link Schema} has checked.
 */
public final class Setting {
    private final String origin;
    private final String path;
    private final Object content;

    private record Items(List<Setting> list) {}

    private record Fields(Map<String, Setting> map) {}

    private Setting(String origin, String path, Object content) {
        this.origin = origin;
        this.path = path;
        this.content = content;
    }

    static Setting scalar(String origin, String path, JsonNode value) {
        return new Setting(origin, path, value);
    }

    static Setting list(String origin, String path, List<Setting> items) {
        return new Setting(origin, path, new Items(items));
    }

    static Setting map(String origin, String path, Map<String, Setting> fields) {
        return new Setting(origin, path, new Fields(fields));
    }

    /** Where the value came from: {@code file:line}, or the option that set it. */
    String origin() {
        return origin;
    }

    String path() {
        return path;
    }

    static String childPath(String parent, Object key) {
        return parent.isEmpty() ? key.toString() : parent + "." + key;
    }

    boolean isList() {
        return content instanceof Items;
    }

    boolean isMap() {
        return content instanceof Fields;
    }

    /** Whether nothing was written after the key. */
    boolean isEmpty() {
        return content instanceof JsonNode value && value.isNull();
    }

    public List<Setting> items() {
        return content instanceof Items items ? items.list() : List.of();
    }

    public Map<String, Setting> fields() {
        return content instanceof Fields fields ? fields.map() : Map.of();
    }

    public Optional<Setting> find(String key) {
        return Optional.ofNullable(fields().get(key));
    }

    public Setting get(String key) {
        return find(key).orElseThrow(() -> error("'" + key + "' is missing"));
    }

    public String text() {
        return content instanceof JsonNode value ? value.asText() : "";
    }

    public boolean flag() {
        return ((JsonNode) content).booleanValue();
    }

    public int integer() {
        return ((JsonNode) content).intValue();
    }

    public long longInteger() {
        return ((JsonNode) content).longValue();
    }

    /** A number, in the unit that the schema gives it. */
    public double number() {
        return content instanceof JsonNode value && value.isNumber()
                ? value.doubleValue()
                : Quantities.magnitude(text());
    }

    public Duration duration() {
        return Quantities.duration(text()).orElseThrow();
    }

    /** The constant that the value names: {@code on-network} is {@code ON_NETWORK}. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        return Enum.valueOf(type, text().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** The value as the name of something that is defined elsewhere in the file. */
    public String oneOf(Collection<String> names, String kind) {
        if (!names.contains(text())) {
            throw error("there is no " + kind + " '" + text() + "'; " + Suggestions.forUnknown(text(), names));
        }
        return text();
    }

    /** Returns a copy in which the value under a key is changed, wherever the key is. */
    public Setting replace(String key, UnaryOperator<Setting> change) {
        if (isList()) {
            return withItems(
                    items().stream().map(item -> item.replace(key, change)).toList());
        }
        Map<String, Setting> fields = new LinkedHashMap<>(fields());
        fields.replaceAll((name, field) -> name.equals(key) ? change.apply(field) : field.replace(key, change));
        return isMap() ? map(origin, path, fields) : this;
    }

    public Setting with(String key, Setting value) {
        Map<String, Setting> fields = new LinkedHashMap<>(fields());
        fields.put(key, value);
        return map(origin, path, fields);
    }

    /** Sets a key to a value that is written in YAML. */
    public Setting with(String key, String yaml) {
        return with(key, Yaml.parseOption(yaml, origin, childPath(path, key)));
    }

    public Setting without(String key) {
        Map<String, Setting> fields = new LinkedHashMap<>(fields());
        fields.remove(key);
        return map(origin, path, fields);
    }

    public Setting withItems(List<Setting> items) {
        return list(origin, path, items);
    }

    /** Anything but a text is left for the schema to complain of. */
    public Setting withText(String text) {
        return content instanceof JsonNode value && value.isTextual()
                ? scalar(origin, path, JsonNodeFactory.instance.textNode(text))
                : this;
    }

    public BadInputException error(String problem) {
        return new BadInputException(origin + ": " + (path.isEmpty() ? "" : path + ": ") + problem);
    }

    BadInputException expected(String what) {
        String found = isList()
                ? "a list of " + items().size()
                : isMap() ? "keys and values" : isEmpty() ? "nothing" : "'" + text() + "'";
        return error("expected " + what + ", but found " + found);
    }

    public JsonNode toJson() {
        if (content instanceof JsonNode value) {
            return value;
        }
        if (isList()) {
            return JsonNodeFactory.instance
                    .arrayNode()
                    .addAll(items().stream().map(Setting::toJson).toList());
        }
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        fields().forEach((key, field) -> object.set(key, field.toJson()));
        return object;
    }
}
