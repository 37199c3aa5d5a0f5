package mcptt.conformance.message;

import static java.util.Objects.requireNonNull;
import static mcptt.core.floor.Field.ANSWER_STATE;
import static mcptt.core.floor.Field.DURATION;
import static mcptt.core.floor.Field.FLOOR_INDICATOR;
import static mcptt.core.floor.Field.FUNCTIONAL_ALIAS;
import static mcptt.core.floor.Field.GRANTED_PARTY;
import static mcptt.core.floor.Field.GRANTED_USERS;
import static mcptt.core.floor.Field.GROUP_IDENTITY;
import static mcptt.core.floor.Field.INVITED_USER;
import static mcptt.core.floor.Field.INVITING_USER;
import static mcptt.core.floor.Field.LOCATION;
import static mcptt.core.floor.Field.MEDIA_FLOW;
import static mcptt.core.floor.Field.MEDIA_STREAMS;
import static mcptt.core.floor.Field.MESSAGE_TYPE;
import static mcptt.core.floor.Field.PCK_I_MESSAGE;
import static mcptt.core.floor.Field.PERMISSION_TO_REQUEST;
import static mcptt.core.floor.Field.PRIORITY;
import static mcptt.core.floor.Field.QUEUED_REQUESTS_PURPOSE;
import static mcptt.core.floor.Field.QUEUED_USERS;
import static mcptt.core.floor.Field.QUEUED_USER_ID;
import static mcptt.core.floor.Field.QUEUE_INFO;
import static mcptt.core.floor.Field.QUEUE_SIZE;
import static mcptt.core.floor.Field.REASON_CAUSE;
import static mcptt.core.floor.Field.REASON_CODE;
import static mcptt.core.floor.Field.REJECT_CAUSE;
import static mcptt.core.floor.Field.RESPONSE_STATE;
import static mcptt.core.floor.Field.REVOKED_USER_ID;
import static mcptt.core.floor.Field.SEQUENCE_NUMBER;
import static mcptt.core.floor.Field.SESSION_IDENTITY;
import static mcptt.core.floor.Field.SOURCE;
import static mcptt.core.floor.Field.SSRC;
import static mcptt.core.floor.Field.TRACK_INFO;
import static mcptt.core.floor.Field.USER_ID;
import static mcptt.core.floor.Field.WARNING_TEXT;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.MediaStreams;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FieldValues.SessionIdentity;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;

/** Names the fields of floor control and of pre-established session call control, for reading and for writing. */
public final class FloorFields {
    /** The bits of the Floor Indicator from the top, TS 24.380 8.2.3.15. */
    private static final List<String> INDICATORS = List.of(
            "normal",
            "broadcast",
            "system",
            "emergency",
            "imminent-peril",
            "queueing",
            "dual-floor",
            "temporary-group",
            "multi-talker");

    private record Naming<T>(Field<T> field, BiConsumer<Message, T> show) {
        boolean addTo(Message message, FloorMessage withOneField) {
            Optional<T> value = withOneField.get(field);
            value.ifPresent(found -> show.accept(message, found));
            return value.isPresent();
        }
    }

    private static final Map<String, Field<Integer>> NUMBERS = Map.of(
            "priority",
            PRIORITY,
            "duration",
            DURATION,
            "permission-to-request",
            PERMISSION_TO_REQUEST,
            "queue-size",
            QUEUE_SIZE,
            "sequence",
            SEQUENCE_NUMBER,
            "source",
            SOURCE,
            "message-type",
            MESSAGE_TYPE,
            "purpose",
            QUEUED_REQUESTS_PURPOSE,
            "response-state",
            RESPONSE_STATE,
            "media-flow",
            MEDIA_FLOW);
    private static final Map<String, Field<String>> TEXTS = Map.of(
            "granted-party",
            GRANTED_PARTY,
            "user-id",
            USER_ID,
            "queued-user-id",
            QUEUED_USER_ID,
            "functional-alias",
            FUNCTIONAL_ALIAS,
            "revoked-user-id",
            REVOKED_USER_ID);
    private static final Map<String, Field<Integer>> MCPC_NUMBERS =
            Map.of("answer-state", ANSWER_STATE, "reason-code", REASON_CODE, "reason-cause", REASON_CAUSE);
    private static final Map<String, Field<String>> MCPC_TEXTS = Map.of(
            "warning",
            WARNING_TEXT,
            "group-id",
            GROUP_IDENTITY,
            "inviting-user",
            INVITING_USER,
            "invited-user",
            INVITED_USER);

    private static final List<Naming<?>> MCPT = namings(
            NUMBERS,
            TEXTS,
            List.of(
                    new Naming<>(REJECT_CAUSE, (to, cause) -> {
                        to.add("reject-cause", cause.code());
                        if (!cause.phrase().isEmpty()) {
                            to.add("reject-phrase", cause.phrase());
                        }
                    }),
                    new Naming<>(
                            QUEUE_INFO,
                            (to, info) ->
                                    to.add("queue-position", info.position()).add("queue-priority", info.priority())),
                    new Naming<>(TRACK_INFO, (to, track) -> {
                        to.add("track-queueing", track.queueing() ? 1 : 0)
                                .add("participant-type", track.participantType());
                        track.references()
                                .forEach(reference -> to.add("track-reference", Integer.toUnsignedLong(reference)));
                    }),
                    new Naming<>(FLOOR_INDICATOR, (to, bits) -> {
                        to.add("floor-indicator", bits);
                        INDICATORS.stream()
                                .filter(name -> (bits & bitOf(name)) != 0)
                                .forEach(name -> to.add("indicator", name));
                    }),
                    new Naming<>(SSRC, (to, ssrc) -> to.add("rtp-ssrc", Integer.toUnsignedLong(ssrc))),
                    new Naming<>(GRANTED_USERS, (to, users) -> users.forEach(user -> to.add("granted-user", user))),
                    new Naming<>(QUEUED_USERS, (to, users) -> users.forEach(user -> to.add("queued-user", user))),
                    new Naming<>(
                            LOCATION,
                            (to, place) -> to.add("location-type", place.type()).add("location", hex(place.value())))));
    private static final List<Naming<?>> MCPC = namings(
            MCPC_NUMBERS,
            MCPC_TEXTS,
            List.of(
                    new Naming<>(
                            MEDIA_STREAMS,
                            (to, lines) ->
                                    to.add("audio-line", lines.audioLine()).add("control-line", lines.controlLine())),
                    new Naming<>(
                            SESSION_IDENTITY,
                            (to, session) -> to.add("session-type", session.sessionType())
                                    .add("session-identity", session.uri())),
                    new Naming<>(PCK_I_MESSAGE, (to, octets) -> to.add("i-message", hex(octets)))));

    private FloorFields() {}

    public static Optional<FloorMessageType> typeNamed(String name) {
        return Stream.of(FloorMessageType.values())
                .filter(type -> type.label().equals(name))
                .findFirst();
    }

    /** A field that is unknown or malformed is given in hexadecimal, under its ID. */
    static Message of(FloorMessage floor) {
        Message message = new Message(Protocol.FLOOR, floor.type().label())
                .add("subtype", floor.type().subtype())
                .add("ack", floor.asksForAck())
                .add("ssrc", Integer.toUnsignedLong(floor.ssrc()));
        for (FloorMessage.RawField raw : floor.fields()) {
            FloorMessage alone = new FloorMessage(floor.type(), false, 0, List.of(raw));
            if ((isMcpc(floor) ? MCPC : MCPT).stream().noneMatch(naming -> naming.addTo(message, alone))) {
                message.add("field-" + raw.id(), hex(raw.value()));
            }
        }
        return message;
    }

    /** Adds a field by its name. The parts of a value are joined by commas. */
    public static FloorMessage with(FloorMessage message, String name, String value) {
        String[] parts = value.split(",", -1);
        Field<Integer> number = (isMcpc(message) ? MCPC_NUMBERS : NUMBERS).get(name);
        return switch (name) {
            case "ack" -> message.askingForAck();
            case "ssrc" -> message.withSsrc(Integer.parseUnsignedInt(value));
            case "rtp-ssrc" -> message.with(SSRC, Integer.parseUnsignedInt(value));
            case "reject-cause" -> message.with(REJECT_CAUSE, new RejectCause(Integer.parseInt(value), ""));
            case "queue-position" -> message.with(QUEUE_INFO, new QueueInfo(Integer.parseInt(value), 1));
            case "indicator" ->
                message.with(
                        FLOOR_INDICATOR,
                        Stream.of(parts).mapToInt(FloorFields::bitOf).sum());
            case "lines" ->
                message.with(MEDIA_STREAMS, new MediaStreams(Integer.parseInt(parts[0]), Integer.parseInt(parts[1])));
            case "session" -> message.with(SESSION_IDENTITY, new SessionIdentity(Integer.parseInt(parts[0]), parts[1]));
            default ->
                number != null
                        ? message.with(number, Integer.decode(value))
                        : message.with(requireNonNull((isMcpc(message) ? MCPC_TEXTS : TEXTS).get(name), name), value);
        };
    }

    private static List<Naming<?>> namings(
            Map<String, Field<Integer>> numbers, Map<String, Field<String>> texts, List<Naming<?>> others) {
        List<Naming<?>> all = new ArrayList<>(others);
        numbers.forEach((name, field) -> all.add(new Naming<>(field, (to, value) -> to.add(name, value))));
        texts.forEach((name, field) -> all.add(new Naming<>(field, (to, value) -> to.add(name, value))));
        return all;
    }

    private static boolean isMcpc(FloorMessage message) {
        return message.type().appName().equals("MCPC");
    }

    private static int bitOf(String indicator) {
        return 0x8000 >> INDICATORS.indexOf(indicator);
    }

    private static String hex(byte[] octets) {
        return HexFormat.of().formatHex(octets);
    }
}
