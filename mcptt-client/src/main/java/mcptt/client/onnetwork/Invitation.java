package mcptt.client.onnetwork;

import mcptt.client.profile.UserProfile;
import mcptt.core.call.CallSetup;
import mcptt.core.call.Commencement;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.ServerTransaction;

/** An INVITE from the server that awaits its answer. */
record Invitation(ServerTransaction invite, CallSetup setup, SessionDescription offer) {
    /** What the user is told that the call is. */
    static String kindOf(CallSetup setup) {
        return setup.broadcast() ? "broadcast" : setup.type().label();
    }

    boolean rings(UserProfile user) {
        return setup.commencement() == Commencement.MANUAL
                || (setup.commencement() == Commencement.AUTOMATIC
                        && user.prefers(UserProfile.Preference.MANUAL_ANSWER));
    }

    /** A member of a group only shows progress, since the caller does not wait for them alone. */
    void ring(String contact) {
        invite.progress(setup.type().isGroup() ? 183 : 180, contact);
    }

    void decline() {
        invite.refuse(480, "110 user declined the call invitation");
    }

    void turnAway(String reason) {
        invite.refuse(480, reason);
    }
}
