package mcptt.conformance.message;

import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpMessage;
import mcptt.core.monp.MonpType;

/** Names the elements of off-network call control, for reading and for writing. */
public final class MonpFields {
    private static final Map<String, Element<Long>> NUMBERS = new TreeMap<>(Map.of(
            "call-id",
            Element.CALL_ID,
            "call-type",
            Element.CALL_TYPE,
            "refresh-interval",
            Element.REFRESH_INTERVAL_MILLIS,
            "start-time",
            Element.START_TIME,
            "last-change-time",
            Element.LAST_CHANGE_TIME,
            "commencement-mode",
            Element.COMMENCEMENT_MODE,
            "reason",
            Element.REASON));
    private static final Map<String, Element<String>> TEXTS = new TreeMap<>(Map.of(
            "group-id",
            Element.GROUP_ID,
            "sdp",
            Element.SDP,
            "originating-user",
            Element.ORIGINATING_USER,
            "last-user-to-change",
            Element.LAST_USER_TO_CHANGE,
            "sending-user",
            Element.SENDING_USER,
            "caller",
            Element.CALLER,
            "callee",
            Element.CALLEE,
            "organization",
            Element.ORGANIZATION));
    private static final Map<String, Element<Boolean>> FLAGS =
            new TreeMap<>(Map.of("confirm-mode", Element.CONFIRM_MODE, "probe-response", Element.PROBE_RESPONSE));

    private MonpFields() {}

    public static Optional<MonpType> typeNamed(String name) {
        return Stream.of(MonpType.values())
                .filter(type -> type.label().equals(name))
                .findFirst();
    }

    static Message of(MonpMessage monp) {
        Message message = new Message(Protocol.MONP, monp.type().label());
        Stream.of(NUMBERS, TEXTS, FLAGS)
                .forEach(names -> names.forEach((name, element) -> {
                    if (monp.has(element) && element != Element.SDP) {
                        message.add(name, monp.get(element));
                    }
                }));
        if (monp.has(Element.USER_LOCATION)) {
            message.add("user-location", HexFormat.of().formatHex(monp.get(Element.USER_LOCATION)));
        }
        if (monp.has(Element.SDP)) {
            SipFields.addSdp(message, monp.get(Element.SDP));
        }
        return message;
    }

    /** Writes a message from named values, of which it takes those that its type has. */
    public static MonpMessage build(MonpType type, Map<String, String> values) {
        MonpMessage message = MonpMessage.of(type);
        for (Map.Entry<String, String> each : values.entrySet()) {
            String name = each.getKey();
            if (NUMBERS.containsKey(name)) {
                message = message.with(NUMBERS.get(name), Long.parseLong(each.getValue()));
            } else if (TEXTS.containsKey(name)) {
                message = message.with(TEXTS.get(name), each.getValue());
            } else if (FLAGS.containsKey(name)) {
                message = message.with(FLAGS.get(name), true);
            }
        }
        return message;
    }
}
