package mcptt.core.xml;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Contents;
import org.w3c.dom.Element;

/** Who is in a call, RFC 4575 and TS 24.379 10.1.3. */
public record ConferenceInfo(String callId, long version, List<String> connected) {
    public static final String MEDIA_TYPE = "application/conference-info+xml";
    public static final String EVENT = "conference";

    /** Reads a notification. A partial one changes what the last one said. */
    public static ConferenceInfo in(Contents notify, List<String> before) throws MalformedException {
        Element root = Xml.parse(notify.requiredBody(MEDIA_TYPE), "conference-info");
        Set<String> connected = new LinkedHashSet<>(root.getAttribute("state").equals("partial") ? before : List.of());
        for (Element user : Xml.all(root, "user")) {
            if (!user.getAttribute("state").equals("deleted")
                    && Xml.text(user, "status").orElse("connected").equals("connected")) {
                connected.add(user.getAttribute("entity"));
            } else {
                connected.remove(user.getAttribute("entity"));
            }
        }
        String version = root.getAttribute("version");
        return new ConferenceInfo(
                root.getAttribute("entity"),
                version.matches("\\d{1,18}") ? Long.parseLong(version) : 0,
                List.copyOf(connected));
    }

    public BodyPart toBody() {
        String users = connected.stream()
                .map(id -> Xml.element(
                        "user",
                        Xml.element("endpoint", Xml.element("status", "connected"), "entity", id),
                        "entity",
                        id))
                .collect(joining());
        return Xml.body(
                MEDIA_TYPE,
                "conference-info",
                Xml.element("users", users),
                "xmlns",
                "urn:ietf:params:xml:ns:conference-info",
                "entity",
                callId,
                "state",
                "full",
                "version",
                String.valueOf(version));
    }
}
