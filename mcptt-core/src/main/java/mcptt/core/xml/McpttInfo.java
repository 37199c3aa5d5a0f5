package mcptt.core.xml;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.SipMessage;
import org.w3c.dom.Element;

/** The mcptt-info body, TS 24.379 F.1. */
public record McpttInfo(Map<Item, String> items) {
    public static final String MEDIA_TYPE = "application/vnd.3gpp.mcptt-info+xml";
    public static final McpttInfo EMPTY = new McpttInfo(Map.of());

    /** The {@link Item#SESSION_TYPE} of a prearranged group call. */
    public static final String PREARRANGED = "prearranged";

    /** The elements of mcptt-Params in the schema's order, each with the child that wraps its value, if any. */
    public enum Item {
        ACCESS_TOKEN("mcptt-access-token", "mcpttString"),
        SESSION_TYPE("session-type", ""),
        REQUEST_URI("mcptt-request-uri", "mcpttURI"),
        CALLING_USER_ID("mcptt-calling-user-id", "mcpttURI"),
        CALLING_GROUP_ID("mcptt-calling-group-id", "mcpttURI"),
        CLIENT_ID("mcptt-client-id", "mcpttString");

        private final String element;
        private final String wrapper;

        Item(String element, String wrapper) {
            this.element = element;
            this.wrapper = wrapper;
        }

        private String write(String value) {
            return wrapper.isEmpty()
                    ? Xml.element(element, Xml.escape(value))
                    : Xml.element(element, Xml.element(wrapper, Xml.escape(value)), "type", "Normal");
        }
    }

    public static McpttInfo in(SipMessage message) throws MalformedException {
        Element root = Xml.parse(message.requiredBody(MEDIA_TYPE), "mcpttinfo");
        Map<Item, String> items = new EnumMap<>(Item.class);
        for (Item item : Item.values()) {
            Xml.text(root, item.element).ifPresent(value -> items.put(item, value));
        }
        return new McpttInfo(items);
    }

    public McpttInfo with(Item item, String value) {
        Map<Item, String> more = new EnumMap<>(Item.class);
        more.putAll(items);
        more.put(item, value);
        return new McpttInfo(more);
    }

    public Optional<String> get(Item item) {
        return Optional.ofNullable(items.get(item));
    }

    public String require(Item item) throws MalformedException {
        return get(item).orElseThrow(() -> new MalformedException("mcptt-info has no " + item.element));
    }

    public BodyPart toBody() {
        String parameters = Stream.of(Item.values())
                .flatMap(item -> get(item).map(item::write).stream())
                .collect(joining());
        String root =
                Xml.element("mcpttinfo", Xml.element("mcptt-Params", parameters), "xmlns", "urn:3gpp:ns:mcpttInfo:1.0");
        return new BodyPart(MEDIA_TYPE, Xml.DECLARATION + root);
    }
}
