package mcptt.server.gate;

import java.net.InetAddress;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Origin;

/** Which of the server's ports a member's media uses. */
public sealed interface Access {
    /** The call's common ports, where a packet counts only if it comes from exactly the address in a member's SDP. */
    record Common() implements Access {}

    /** A gate that the call opens, since the member's SDP cannot be taken at its word. */
    record OwnGate(InetAddress origin) implements Access {}

    /** The gate of the member's pre-established session. */
    record Lent(Gate gate) implements Access {}

    /** For a client that is yet to give its SDP. */
    static Access from(Origin origin) {
        return origin.translated() ? new OwnGate(origin.address()) : new Common();
    }

    static Access from(Origin origin, SessionDescription offer) {
        return offer.audio().getAddress().equals(origin.address()) ? from(origin) : new OwnGate(origin.address());
    }
}
