package mcptt.testbed.settings;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps someone who has written a word that is not known. */
public final class Suggestions {
    private static final int MOST_LISTED = 25;

    private Suggestions() {}

    /** Lists the known words, and names the nearest. */
    public static String forUnknown(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return "none is defined";
        }
        String listed =
                known.stream().limit(MOST_LISTED).collect(joining(", ")) + (known.size() > MOST_LISTED ? ", ..." : "");
        return "expected one of: " + listed + "." + nearest(word, known);
    }

    /** Gives a sentence with a leading space, or nothing if no known word is anything like this one. */
    public static String nearest(String word, Collection<String> known) {
        return known.stream()
                .min(Comparator.comparingInt(candidate -> distance(word, candidate)))
                .filter(candidate ->
                        distance(word, candidate) <= Math.max(2, 2 * Math.max(word.length(), candidate.length()) / 3))
                .map(candidate -> " Did you mean '" + candidate + "'?")
                .orElse("");
    }

    private static int distance(String a, String b) {
        return LevenshteinDistance.getDefaultInstance().apply(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT));
    }
}
