package mcptt.core.xml;

import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.SipMessage;

/** A client's service settings, RFC 4354, as it publishes them for service authorisation (TS 24.379 7.2.2). */
public record PocSettings(String clientId, boolean answersManually) {
    public static final String MEDIA_TYPE = "application/poc-settings+xml";
    public static final String EVENT = "poc-settings";

    public static PocSettings in(SipMessage message) throws MalformedException {
        return Xml.all(Xml.parse(message.requiredBody(MEDIA_TYPE), "poc-settings"), "entity").stream()
                .findFirst()
                .map(entity -> new PocSettings(
                        entity.getAttribute("id"),
                        Xml.text(entity, "answer-mode").orElse("").equals("manual")))
                .orElseThrow(() -> new MalformedException("poc-settings has no entity"));
    }

    public BodyPart toBody() {
        String answerMode =
                Xml.element("am-settings", Xml.element("answer-mode", answersManually ? "manual" : "automatic"));
        String entity = Xml.element("entity", answerMode, "id", clientId);
        return Xml.body(MEDIA_TYPE, "poc-settings", entity, "xmlns", "urn:oma:params:xml:ns:poc:poc-settings");
    }
}
