package mcptt.conformance.cases;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.call.Labels;

/**
 * A row of a case's table.
 *
 * @param purpose the test purpose that the step serves; 0 in the preamble
 * @param subject a message's name, a user's command, or the event that they are told
 * @param words the fields of what is sent, or the checks on what comes
 * @param times the words that say when: {@code after}, {@code every}, {@code times} and {@code for}
 */
public record Step(
        int number, int purpose, String who, Verb verb, String subject, List<String> words, Map<String, String> times) {
    public static final String USER = "user";

    public enum Verb {
        SENDS,
        GETS,
        /** Nothing of this name may come. */
        NEVER,
        /** Ends the voice that a party has begun to send. */
        STOPS,
        WAITS,
        DOES,
        SEES
    }

    public Optional<String> time(String word) {
        return Optional.ofNullable(times.get(word));
    }

    public String details() {
        return Stream.concat(words.stream(), times.entrySet().stream().map(Object::toString))
                .collect(joining(" "));
    }

    @Override
    public String toString() {
        return (who + " " + Labels.of(verb) + " " + subject + " " + details()).strip();
    }
}
