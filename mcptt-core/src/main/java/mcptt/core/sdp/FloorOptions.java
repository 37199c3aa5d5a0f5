package mcptt.core.sdp;

import java.util.List;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parameters of the floor control stream, TS 24.380 clause 14. */
public record FloorOptions(boolean queueing, OptionalInt priority, boolean granted, boolean implicitRequest) {
    /** The priority of a user who is given none. Higher numbers win. */
    public static final int DEFAULT_PRIORITY = 1;

    private static final Pattern PRIORITY = Pattern.compile("mc_priority=(\\d{1,3})");

    /** Reads what follows {@code a=fmtp:MCPTT}. The grammar separates with colons, and most senders with semicolons. */
    static FloorOptions parse(String text) {
        List<String> parameters = List.of(text.strip().split("\\s*[;:]\\s*", -1));
        OptionalInt priority = parameters.stream()
                .map(PRIORITY::matcher)
                .filter(Matcher::matches)
                .mapToInt(match -> Math.min(255, Integer.parseInt(match.group(1))))
                .findFirst();
        return new FloorOptions(
                parameters.contains("mc_queueing"),
                priority,
                parameters.contains("mc_granted"),
                parameters.contains("mc_implicit_request"));
    }

    String encode() {
        StringJoiner text = new StringJoiner(";");
        if (queueing) {
            text.add("mc_queueing");
        }
        priority.ifPresent(value -> text.add("mc_priority=" + value));
        if (granted) {
            text.add("mc_granted");
        }
        if (implicitRequest) {
            text.add("mc_implicit_request");
        }
        return text.toString();
    }
}
