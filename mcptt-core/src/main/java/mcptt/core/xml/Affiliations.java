package mcptt.core.xml;

import static java.util.stream.Collectors.joining;

import java.util.List;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.SipMessage;
import org.w3c.dom.Element;

/**
 * The PIDF body of TS 24.379 9.3.1. In a PUBLISH it lists all the groups that a client wants, and in a NOTIFY those
 * that it has.
 *
 * @param publishId the p-id that ties a NOTIFY to the PUBLISH that caused it, or the empty string
 */
public record Affiliations(String userId, String clientId, List<Group> groups, String publishId) {
    public static final String MEDIA_TYPE = "application/pidf+xml";
    public static final String EVENT = "presence";
    public static final String AFFILIATED = "affiliated";

    /** A group, with its status in a NOTIFY and the empty string in a PUBLISH. */
    public record Group(String id, String status) {}

    public static Affiliations in(SipMessage message) throws MalformedException {
        Element root = Xml.parse(message.requiredBody(MEDIA_TYPE), "presence");
        return new Affiliations(
                root.getAttribute("entity"),
                Xml.all(root, "tuple").stream()
                        .findFirst()
                        .map(tuple -> tuple.getAttribute("id"))
                        .orElse(""),
                Xml.all(root, "affiliation").stream()
                        .map(group -> new Group(group.getAttribute("group"), group.getAttribute("status")))
                        .toList(),
                Xml.text(root, "p-id").orElse(""));
    }

    public BodyPart toBody() {
        String status =
                Xml.element("status", groups.stream().map(Affiliations::write).collect(joining()));
        String content = Xml.element("tuple", status, "id", clientId)
                + (publishId.isEmpty() ? "" : Xml.element("mcpttPI10:p-id", Xml.escape(publishId)));
        return Xml.body(
                MEDIA_TYPE,
                "presence",
                content,
                "xmlns",
                "urn:ietf:params:xml:ns:pidf",
                "xmlns:mcpttPI10",
                "urn:3gpp:ns:mcpttPresInfo:1.0",
                "entity",
                userId);
    }

    private static String write(Group group) {
        return group.status.isEmpty()
                ? Xml.element("mcpttPI10:affiliation", "", "group", group.id)
                : Xml.element("mcpttPI10:affiliation", "", "group", group.id, "status", group.status);
    }
}
