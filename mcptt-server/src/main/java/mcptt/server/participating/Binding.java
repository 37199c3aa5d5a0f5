package mcptt.server.participating;

import java.util.List;
import java.util.Optional;
import mcptt.core.sip.Hop;
import mcptt.core.sip.Origin;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.Way;

/**
 * How a registered client is reached.
 *
 * @param target the URI that requests are sent to
 * @param callId a client keeps one until it restarts (RFC 3261 10.2), so another means that it has lost its state
 */
record Binding(String contact, String target, String callId, Way way, Origin origin) {
    static Binding of(String contact, ServerTransaction register) {
        SipMessage request = register.request();
        return new Binding(
                contact,
                contact,
                request.callId(),
                new Way(register.source(), request.headers("Path")),
                register.origin());
    }

    /** The contact is the core's, which finds the client by the user's public identity. */
    static Binding throughCore(String contact, ServerTransaction register, Optional<SipMessage> clients) {
        SipMessage request = register.request();
        Hop core = register.source();
        return new Binding(
                contact,
                request.toUri(),
                clients.orElse(request).callId(),
                new Way(core, List.of(core.toRoute())),
                clients.flatMap(SipMessage::origin).orElse(register.origin()));
    }
}
