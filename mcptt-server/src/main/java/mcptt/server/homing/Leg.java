package mcptt.server.homing;

import java.util.function.Supplier;
import mcptt.core.call.CallSetup;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.xml.McpttInfo;
import mcptt.server.gate.Access;

/** The signalling between a call and one user, be it a session of its own or their pre-established one. */
public interface Leg {
    /** The call's side of a leg. After {@code ended}, and after the call has released or refused the leg, it hears no more. */
    interface Listener {
        void ringing();

        void answered(SessionDescription answer);

        /** The user asks for a change. Unless this answers the request, its 200 carries what is returned. */
        Enclosures modified(ServerTransaction request, McpttInfo info);

        void moved(SessionDescription description);

        /** The user has left or is gone; or, before the answer, is not coming for this reason. */
        void ended(Refusal reason);
    }

    /** The leg of a user who has called. */
    interface Calling extends Leg {
        SessionDescription offer();

        void progress(int status, String sessionIdentity);

        /** Answers, with the text of a warning or the empty string. */
        void accept(String sessionIdentity, CallSetup call, SessionDescription answer, String warning, McpttInfo info);

        void refuse(Refusal refusal);
    }

    /** The leg of a user who is to be invited. */
    interface Called extends Leg {
        void invite(String sessionIdentity, CallSetup call, SessionDescription offer);
    }

    ServedUser user();

    Access access();

    void listen(Listener listener);

    /** Tells a user who is in the call of a change, by re-INVITE. */
    void update(Supplier<Enclosures> content);

    /** Ends the leg, whatever its state. */
    void release(Enclosures inBye);
}
