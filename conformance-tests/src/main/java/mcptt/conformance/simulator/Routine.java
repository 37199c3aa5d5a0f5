package mcptt.conformance.simulator;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import mcptt.conformance.message.Message;
import mcptt.core.xml.Affiliations;

/** Answers the requests that keep a client in service, so that a case need not mention them. */
final class Routine {
    private static final String LIFETIME = "3600";

    private final BiConsumer<String, Map<String, String>> send;
    private String contact = "";
    private String groups = "none";
    private String client = "";
    private boolean subscribed;

    Routine(BiConsumer<String, Map<String, String>> send) {
        this.send = send;
    }

    static boolean covers(Message request) {
        return request.is("REGISTER", "PUBLISH", "NOTIFY", "OPTIONS") || isAboutAffiliation(request);
    }

    void answer(Message request) {
        boolean ends = request.text("expires").equals("0");
        Map<String, String> fields = new HashMap<>();
        if (request.is("REGISTER")) {
            contact = ends
                    ? ""
                    : request.has("contact-uri")
                            ? "<" + request.text("contact-uri") + ">;expires=" + LIFETIME
                            : contact;
            fields.putAll(contact.isEmpty() ? Map.of() : Map.of("Contact", contact));
        } else if (request.is("PUBLISH", "SUBSCRIBE")) {
            fields.put("Expires", ends ? "0" : LIFETIME);
            fields.putAll(request.is("PUBLISH") ? Map.of("SIP-ETag", Exchange.token()) : Map.of());
        }
        send.accept((request.is("INVITE") ? "480 " : "200 ") + request.name(), fields);
        if (isAboutAffiliation(request)) {
            subscribed |= request.is("SUBSCRIBE");
            if (request.has("pidf.tuple.id") || ends) {
                client = request.text("pidf.tuple.id");
                groups = request.has("pidf.affiliation.group")
                        ? String.join(",", request.texts("pidf.affiliation.group"))
                        : "none";
            }
            if (subscribed) {
                send.accept(
                        "NOTIFY",
                        Map.of(
                                "Event",
                                "presence",
                                "Subscription-State",
                                "active;expires=" + LIFETIME,
                                "affiliated",
                                groups,
                                "client",
                                client));
            }
        }
    }

    private static boolean isAboutAffiliation(Message request) {
        return request.is("PUBLISH", "SUBSCRIBE") && request.text("event").startsWith(Affiliations.EVENT);
    }
}
