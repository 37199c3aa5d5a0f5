package mcptt.conformance.message;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Enclosures;

/** A decoded message. A field that occurs several times has several values; each is a text, a number or a flag. */
public final class Message {
    /** The name of what could not be decoded. Its field {@code error} says why. */
    public static final String MALFORMED = "malformed";

    private static final List<String> TELLING = List.of(
            "error",
            "warning",
            "event",
            "info.session-type",
            "info.mcptt-request-uri",
            "info.emergency-ind",
            "info.imminentperil-ind",
            "info.alert-ind",
            "granted-party",
            "user-id",
            "priority",
            "reject-cause",
            "queue-position",
            "group-id",
            "call-type",
            "callee");

    private final Protocol protocol;
    private final String name;
    private final Map<String, List<Object>> fields = new LinkedHashMap<>();

    public Message(Protocol protocol, String name) {
        this.protocol = protocol;
        this.name = name;
    }

    public Protocol protocol() {
        return protocol;
    }

    /** Such as {@code INVITE}, {@code 200 INVITE}, {@code Floor Granted} or {@code GROUP CALL PROBE}. */
    public String name() {
        return name;
    }

    public boolean is(String... names) {
        return List.of(names).contains(name);
    }

    public Message add(String field, Object value) {
        fields.computeIfAbsent(field, unused -> new ArrayList<>(1)).add(value);
        return this;
    }

    public boolean has(String field) {
        return fields.containsKey(field);
    }

    /** The first value, or the empty string. */
    public String text(String field) {
        return has(field) ? values(field).get(0).toString() : "";
    }

    /** The first value of a numeric field, or zero. */
    public long number(String field) {
        return has(field) && values(field).get(0) instanceof Number number ? number.longValue() : 0;
    }

    public List<String> texts(String field) {
        return values(field).stream().map(Object::toString).toList();
    }

    /** Every field, with a list only where it occurs more than once. */
    public Map<String, Object> fields() {
        Map<String, Object> plain = new LinkedHashMap<>();
        fields.forEach((field, values) -> plain.put(field, values.size() == 1 ? values.get(0) : values));
        return plain;
    }

    /** The session description, if there is a usable one. */
    public Optional<SessionDescription> sdp() {
        return has("sdp.audio")
                ? SessionDescription.in(Enclosures.of(new BodyPart(SessionDescription.MEDIA_TYPE, text("sdp"))))
                : Optional.empty();
    }

    /** The few fields that a ladder shows beside the name. */
    public String summary() {
        return TELLING.stream()
                .filter(this::has)
                .map(field -> field.replace("info.", "") + "=" + text(field))
                .collect(joining(" "));
    }

    private List<Object> values(String field) {
        return fields.getOrDefault(field, List.of());
    }
}
