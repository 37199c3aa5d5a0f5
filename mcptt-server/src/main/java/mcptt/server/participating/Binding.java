package mcptt.server.participating;

import mcptt.core.sip.Origin;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.Way;

/**
 * How a registered client is reached.
 *
 * @param callId a client keeps one until it restarts (RFC 3261 10.2), so another means that it has lost its state
 */
record Binding(String contact, String callId, Way way, Origin origin) {
    static Binding of(String contact, ServerTransaction register) {
        SipMessage request = register.request();
        return new Binding(
                contact, request.callId(), new Way(register.source(), request.headers("Path")), register.origin());
    }
}
