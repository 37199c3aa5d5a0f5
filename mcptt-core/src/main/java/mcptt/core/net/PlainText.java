package mcptt.core.net;

import java.util.regex.Pattern;

/** Makes what a peer or a file has said safe to show. */
public final class PlainText {
    private static final Pattern CONTROLS =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069\\uFFFE\\uFFFF]");

    private static final Pattern TOKEN = Pattern.compile("(?<![\\w-])(eyJ[\\w-]++\\.[\\w-]++\\.)([\\w-]++)");

    private PlainText() {}

    /** Overwrites the signature of each JSON Web Token. */
    public static String withoutSignatures(String text) {
        return TOKEN.matcher(text)
                .replaceAll(token -> "$1" + "A".repeat(token.group(2).length()));
    }

    /** Replaces what a terminal would act on, what would turn a line round, and what XML cannot hold. */
    public static String of(String text) {
        return CONTROLS.matcher(text).replaceAll("?");
    }
}
