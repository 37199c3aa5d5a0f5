package mcptt.conformance.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.net.PlainText;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.SipMessage;
import mcptt.core.xml.Affiliations;
import mcptt.core.xml.ConferenceInfo;
import mcptt.core.xml.Location;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.PocSettings;
import mcptt.core.xml.ResourceList;
import mcptt.core.xml.Xml;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Names the parts of a SIP message: headers in lower case, and what its bodies hold behind a prefix for each. */
final class SipFields {
    private static final Map<String, String> XML_PREFIXES = Map.of(
            McpttInfo.MEDIA_TYPE, "info",
            Affiliations.MEDIA_TYPE, "pidf",
            PocSettings.MEDIA_TYPE, "settings",
            ResourceList.MEDIA_TYPE, "list",
            ConferenceInfo.MEDIA_TYPE, "conference",
            Location.MEDIA_TYPE, "location");
    private static final Set<String> WRAPPERS = Set.of("mcpttURI", "mcpttString", "mcpttBoolean", "threebytes");

    private SipFields() {}

    static Message of(SipMessage sip) {
        Message message = sip.isRequest()
                ? new Message(Protocol.SIP, sip.method()).add("request-uri", sip.requestUri())
                : new Message(Protocol.SIP, sip.status() + " " + sip.method()).add("status", sip.status());
        message.add("method", sip.method()).add("from-uri", sip.fromUri()).add("to-uri", sip.toUri());
        sip.contactUri().ifPresent(uri -> message.add("contact-uri", uri));
        for (String name : sip.headerNames()) {
            sip.headers(name).forEach(value -> message.add(name, value));
        }
        if (sip.warning().matches("\\d{3}\\b.*")) {
            message.add("warning-code", Integer.parseInt(sip.warning().substring(0, 3)));
        }
        sip.parts().forEach(part -> addBody(message, part));
        return message;
    }

    static void addSdp(Message message, String text) {
        message.add("sdp", text);
        try {
            SessionDescription sdp = SessionDescription.parse(text);
            message.add("sdp.audio", Addresses.text(sdp.audio()))
                    .add("sdp.payload-type", sdp.format().payloadType());
            sdp.floor().ifPresent(floor -> message.add("sdp.floor", Addresses.text(floor)));
            addFlag(message, "sdp.encrypted", sdp.encryption().on());
            FloorOptions options = sdp.options();
            addFlag(message, "sdp.mc_queueing", options.queueing());
            addFlag(message, "sdp.mc_granted", options.granted());
            addFlag(message, "sdp.mc_implicit_request", options.implicitRequest());
            options.priority().ifPresent(priority -> message.add("sdp.mc_priority", priority));
            options.floorSsrc().ifPresent(ssrc -> message.add("sdp.mc_floor_ssrc", Integer.toUnsignedLong(ssrc)));
            options.rtpSsrc().ifPresent(ssrc -> message.add("sdp.mc_ssrc", Integer.toUnsignedLong(ssrc)));
        } catch (MalformedException e) {
            message.add("error", String.valueOf(e.getMessage()));
        }
    }

    private static void addFlag(Message message, String field, boolean set) {
        if (set) {
            message.add(field, true);
        }
    }

    private static void addBody(Message message, BodyPart part) {
        String type = part.mediaType();
        if (type.equals(SessionDescription.MEDIA_TYPE)) {
            addSdp(message, new String(part.content(), UTF_8));
        } else if (type.endsWith("+xml")) {
            try {
                addXml(message, XML_PREFIXES.getOrDefault(type, "xml") + ".", Xml.parse(part.content()));
            } catch (MalformedException e) {
                message.add("error", String.valueOf(e.getMessage()));
            }
        } else {
            boolean text = type.startsWith("text/") || type.startsWith("message/");
            message.add(
                    "body." + type,
                    text
                            ? PlainText.withoutSignatures(new String(part.content(), UTF_8))
                            : HexFormat.of().formatHex(part.content()));
        }
    }

    /** A text is named after its element, and an attribute after both. */
    private static void addXml(Message message, String prefix, Element element) {
        String name = element.getLocalName();
        for (int i = 0; i < element.getAttributes().getLength(); i++) {
            Node attribute = element.getAttributes().item(i);
            if (!attribute.getNodeName().startsWith("xmlns")
                    && !attribute.getNodeValue().equals("Normal")) {
                message.add(prefix + name + "." + attribute.getLocalName(), attribute.getNodeValue());
            }
        }
        boolean leaf = true;
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element inner && !WRAPPERS.contains(inner.getLocalName())) {
                leaf = false;
                addXml(message, prefix, inner);
            }
        }
        if (leaf && !element.getTextContent().isBlank()) {
            message.add(
                    prefix + name,
                    PlainText.withoutSignatures(element.getTextContent().strip()));
        }
    }
}
