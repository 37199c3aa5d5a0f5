package mcptt.core.xml;

import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.SipMessage;

/** A client's service settings, RFC 4354, as it publishes them for service authorisation (TS 24.379 7.2.2). */
public record PocSettings(String clientId) {
    public static final String MEDIA_TYPE = "application/poc-settings+xml";
    public static final String EVENT = "poc-settings";

    public static PocSettings in(SipMessage message) throws MalformedException {
        return Xml.all(Xml.parse(message.requiredBody(MEDIA_TYPE), "poc-settings"), "entity").stream()
                .findFirst()
                .map(entity -> new PocSettings(entity.getAttribute("id")))
                .orElseThrow(() -> new MalformedException("poc-settings has no entity"));
    }

    /** Our client answers group calls by itself. */
    public BodyPart toBody() {
        String answerMode = Xml.element("am-settings", Xml.element("answer-mode", "automatic"));
        String entity = Xml.element("entity", answerMode, "id", clientId);
        String root = Xml.element("poc-settings", entity, "xmlns", "urn:oma:params:xml:ns:poc:poc-settings");
        return new BodyPart(MEDIA_TYPE, Xml.DECLARATION + root);
    }
}
