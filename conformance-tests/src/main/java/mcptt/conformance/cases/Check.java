package mcptt.conformance.cases;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mcptt.conformance.message.Message;

/**
 * A condition on a field: {@code key} is there, {@code !key} is not, {@code key=value}, {@code key!=value}, or
 * {@code key~text} for one that holds a text. Behind a {@code ?} it chooses the message, and does not judge it.
 */
public record Check(boolean chooses, boolean negated, String field, String relation, String value) {
    private static final Pattern FORM = Pattern.compile("(\\??)(!?)([\\w.-]+)(?:(!?)([=~])(.+))?");

    public static Check of(String word) {
        Matcher parts = FORM.matcher(word);
        if (!parts.matches()) {
            throw new IllegalArgumentException("not a check: " + word);
        }
        return new Check(
                !parts.group(1).isEmpty(),
                !parts.group(2).isEmpty() || "!".equals(parts.group(4)),
                parts.group(3),
                requireNonNullElse(parts.group(5), ""),
                requireNonNullElse(parts.group(6), ""));
    }

    public boolean holdsFor(Message message) {
        return negated != message.texts(field).stream().anyMatch(this::matches);
    }

    /** What a message has where this check looks. */
    public String findingIn(Message message) {
        return message.has(field) ? field + "=" + String.join(", ", message.texts(field)) : "no " + field;
    }

    @Override
    public String toString() {
        return (negated ? "no " : "") + field + relation + value;
    }

    private boolean matches(String found) {
        return relation.equals("=")
                ? found.equalsIgnoreCase(value)
                : found.toLowerCase(Locale.ROOT).contains(value.toLowerCase(Locale.ROOT));
    }
}
