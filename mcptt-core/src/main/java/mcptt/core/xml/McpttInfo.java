package mcptt.core.xml;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Contents;
import org.w3c.dom.Element;

/** The mcptt-info body, TS 24.379 F.1. */
public record McpttInfo(Map<Item, String> items) {
    public static final String MEDIA_TYPE = "application/vnd.3gpp.mcptt-info+xml";
    public static final McpttInfo EMPTY = new McpttInfo(Map.of());

    /** The elements of mcptt-Params in the schema's order, each with the child that wraps its value, if any. */
    public enum Item {
        ACCESS_TOKEN("mcptt-access-token", "mcpttString"),
        SESSION_TYPE("session-type", ""),
        REQUEST_URI("mcptt-request-uri", "mcpttURI"),
        CALLING_USER_ID("mcptt-calling-user-id", "mcpttURI"),
        CALLED_PARTY_ID("mcptt-called-party-id", "mcpttURI"),
        CALLING_GROUP_ID("mcptt-calling-group-id", "mcpttURI"),
        EMERGENCY("emergency-ind", "mcpttBoolean"),
        ALERT("alert-ind", "mcpttBoolean"),
        IMMINENT_PERIL("imminentperil-ind", "mcpttBoolean"),
        BROADCAST("broadcast-ind", ""),
        ORIGINATED_BY("originated-by", "mcpttURI"),
        CLIENT_ID("mcptt-client-id", "mcpttString"),
        ALERT_RECEIVED("alert-ind-rcvd", "mcpttBoolean"),
        /** This one and the next stand in anyExt, and never in one message. */
        RELEASE_REASON("release-reason", ""),
        /** Ours: tells the copies of one SOS from a new one. */
        SOS_REFERENCE("sos-reference", "");

        private final String element;
        private final String wrapper;

        Item(String element, String wrapper) {
            this.element = element;
            this.wrapper = wrapper;
        }

        public String element() {
            return element;
        }

        private String write(String value) {
            if (this == RELEASE_REASON || this == SOS_REFERENCE) {
                return Xml.element("anyExt", Xml.element(element, Xml.escape(value)));
            }
            return wrapper.isEmpty()
                    ? Xml.element(element, Xml.escape(value))
                    : Xml.element(element, Xml.element(wrapper, Xml.escape(value)), "type", "Normal");
        }
    }

    /** Reads the body in a message, which need not have one. */
    public static McpttInfo in(Contents message) throws MalformedException {
        if (message.body(MEDIA_TYPE).isEmpty()) {
            return EMPTY;
        }
        Element root = Xml.parse(message.requiredBody(MEDIA_TYPE), "mcpttinfo");
        Map<Item, String> items = new EnumMap<>(Item.class);
        for (Item item : Item.values()) {
            Xml.text(root, item.element).ifPresent(value -> items.put(item, value));
        }
        return new McpttInfo(items);
    }

    /** For a response, which cannot be refused for a flaw in its body. */
    public static McpttInfo orEmpty(Contents response) {
        try {
            return in(response);
        } catch (MalformedException e) {
            return EMPTY;
        }
    }

    public McpttInfo with(Item item, Object value) {
        Map<Item, String> more = new EnumMap<>(Item.class);
        more.putAll(items);
        more.put(item, value.toString());
        return new McpttInfo(more);
    }

    public Optional<String> get(Item item) {
        return Optional.ofNullable(items.get(item));
    }

    public boolean has(Item item) {
        return items.containsKey(item);
    }

    public boolean isTrue(Item flag) {
        return get(flag).orElse("").matches("true|1");
    }

    /** Whether the flag is there and false, which is how something is cancelled. */
    public boolean isFalse(Item flag) {
        return has(flag) && !isTrue(flag);
    }

    public BodyPart toBody() {
        String parameters = Stream.of(Item.values())
                .flatMap(item -> get(item).map(item::write).stream())
                .collect(joining());
        return Xml.body(
                MEDIA_TYPE, "mcpttinfo", Xml.element("mcptt-Params", parameters), "xmlns", "urn:3gpp:ns:mcpttInfo:1.0");
    }
}
