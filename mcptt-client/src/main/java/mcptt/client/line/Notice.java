package mcptt.client.line;

import static java.util.stream.Collectors.joining;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something that a client tells its user.
 *
 * @param call the name of the line, or the empty string
 * @param values one for each of the kind's fields
 */
public record Notice(Kind kind, String call, List<Object> values) {
    /** Each kind has a sentence, which names its fields in braces. */
    public enum Kind {
        READY("in service as {user}"),
        NO_SERVICE("no service: {reason}"),
        AFFILIATED("affiliated to {groups}"),
        SELECTED("selected"),
        MODE("now over the {mode}"),
        CALLING("calling"),
        RINGING("ringing at the other end"),
        INCOMING("incoming {type} call from {from}"),
        CALL_STARTED("in a {type} call"),
        CALL_ENDED("call ended"),
        REFUSED("refused with {status}: {reason}"),
        URGENCY("{urgency} by {from}"),
        ALERT("emergency alert from {from} at {location}"),
        ALERT_CANCELLED("alert of {from} cancelled"),
        ALERT_RECEIVED("your alert has been received"),
        PARTICIPANTS("in the call: {users}"),
        GRANTED("you have the floor"),
        OFFERED("the floor is yours if you accept"),
        QUEUED("queued at position {position}"),
        DENIED("floor denied with cause {cause}: {reason}"),
        REVOKED("floor revoked with cause {cause}: {reason}"),
        TIME_WARNING("{seconds} s of talk time are left"),
        FAILED("no floor: {reason}"),
        TALKING("talking: {users}"),
        BRIDGED("the voice is that of {from}"),
        IDLE("floor idle"),
        QUEUE_CLEARED("queue: {result}"),
        RECEPTION("a listener lost {lost_percent}% with {jitter_ms} ms of jitter"),
        ERROR("{reason}");

        private static final Pattern FIELD = Pattern.compile("\\{(\\w+)}");

        private final String sentence;

        Kind(String sentence) {
            this.sentence = sentence;
        }

        public List<String> fields() {
            return FIELD.matcher(sentence)
                    .results()
                    .map(field -> field.group(1))
                    .toList();
        }
    }

    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        kind.fields().forEach(name -> fields.put(name, values.get(fields.size())));
        return fields;
    }

    public String sentence() {
        Iterator<Object> next = values.iterator();
        return Kind.FIELD.matcher(kind.sentence).replaceAll(field -> Matcher.quoteReplacement(words(next.next())));
    }

    private static String words(Object value) {
        if (value instanceof List<?> list) {
            return list.isEmpty()
                    ? "none"
                    : list.stream().map(String::valueOf).collect(joining(list.get(0) instanceof Number ? " " : " + "));
        }
        return value.toString();
    }
}
