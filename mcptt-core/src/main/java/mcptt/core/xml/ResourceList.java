package mcptt.core.xml;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Contents;

/** The users that a request calls, RFC 4826 and RFC 5366. */
public final class ResourceList {
    public static final String MEDIA_TYPE = "application/resource-lists+xml";

    private ResourceList() {}

    /** The URIs in a message's list, which it need not have. */
    public static List<String> in(Contents message) throws MalformedException {
        Optional<byte[]> body = message.body(MEDIA_TYPE);
        return body.isEmpty()
                ? List.of()
                : Xml.all(Xml.parse(body.get(), "resource-lists"), "entry").stream()
                        .map(entry -> entry.getAttribute("uri"))
                        .toList();
    }

    public static BodyPart toBody(List<String> uris) {
        String entries =
                uris.stream().map(uri -> Xml.element("entry", "", "uri", uri)).collect(joining());
        return Xml.body(
                MEDIA_TYPE,
                "resource-lists",
                Xml.element("list", entries),
                "xmlns",
                "urn:ietf:params:xml:ns:resource-lists");
    }
}
