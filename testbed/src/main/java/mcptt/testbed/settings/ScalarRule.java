package mcptt.testbed.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * A schema's rule for one scalar. Beyond JSON Schema, {@code x-unit} names a quantity's unit, and a duration may have
 * an {@code x-minimum} or a list {@code x-one-of}.
 */
record ScalarRule(JsonNode rule) {
    /** Returns the setting's value with its type, or says what was expected. */
    JsonNode read(Setting setting) {
        String text = setting.text().strip();
        if (rule.has("enum")) {
            return choice(setting, text);
        }
        if (rule.path("x-unit").asText().equals("duration")) {
            return duration(setting, text);
        }
        return switch (rule.get("type").asText()) {
            case "boolean" -> flag(setting, text);
            case "string" -> text(setting, text);
            default -> rule.has("minimum") ? number(setting, text) : text(setting, text);
        };
    }

    private JsonNode choice(Setting setting, String text) {
        for (JsonNode option : rule.get("enum")) {
            boolean sameNumber = option.isNumber()
                    && Quantities.number(text, "")
                            .filter(number -> number.doubleValue() == option.doubleValue())
                            .isPresent();
            if (sameNumber || option.asText().equalsIgnoreCase(text)) {
                return option;
            }
        }
        List<String> options = texts("enum");
        String hint = rule.get("enum").get(0).isTextual() ? Suggestions.nearest(text, options) : "";
        throw new BadInputException(setting.expected(anyOf(options)).getMessage() + (hint.isEmpty() ? "" : "." + hint));
    }

    private JsonNode duration(Setting setting, String text) {
        Duration value = Quantities.duration(text)
                .orElseThrow(() -> setting.expected(rule.get("title").asText()));
        String least = rule.path("x-minimum").asText("0s");
        if (value.compareTo(Quantities.duration(least).orElseThrow()) < 0) {
            throw setting.expected("at least " + least);
        }
        List<String> options = texts("x-one-of");
        if (!options.isEmpty()
                && options.stream()
                        .noneMatch(option ->
                                Quantities.duration(option).orElseThrow().equals(value))) {
            throw setting.expected(anyOf(options));
        }
        return new TextNode(text);
    }

    private static JsonNode flag(Setting setting, String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> BooleanNode.TRUE;
            case "false", "no", "off" -> BooleanNode.FALSE;
            default -> throw setting.expected("true or false");
        };
    }

    private JsonNode text(Setting setting, String text) {
        if (setting.isEmpty() || !text.matches(rule.get("pattern").asText())) {
            throw setting.expected(rule.get("title").asText());
        }
        // A name is the same however its accents were typed.
        return new TextNode(
                rule.get("pattern").asText().contains("\\p{M}")
                        ? Normalizer.normalize(text, Normalizer.Form.NFC)
                        : text);
    }

    private JsonNode number(Setting setting, String text) {
        boolean whole = rule.get("type").asText().equals("integer");
        String kind = rule.path("title").asText(whole ? "a whole number" : "a number");
        BigDecimal value = Quantities.number(text, rule.path("x-unit").asText())
                .filter(number -> !whole || number.stripTrailingZeros().scale() <= 0)
                .orElseThrow(() -> setting.expected(kind));
        if (value.compareTo(rule.get("minimum").decimalValue()) < 0
                || value.compareTo(rule.get("maximum").decimalValue()) > 0) {
            throw setting.expected(kind + (rule.has("title") ? "," : "") + " from " + rule.get("minimum") + " to "
                    + rule.get("maximum"));
        }
        boolean hasUnit = Character.isLetter(text.charAt(text.length() - 1));
        return hasUnit ? new TextNode(text) : whole ? new LongNode(value.longValue()) : new DecimalNode(value);
    }

    private List<String> texts(String keyword) {
        return rule.path(keyword).valueStream().map(JsonNode::asText).toList();
    }

    private static String anyOf(List<String> options) {
        return options.size() == 1 ? options.get(0) : "one of " + String.join(", ", options);
    }
}
