package mcptt.server.homing;

import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.ServerTransaction;

/** What a participating function may ask of the controlling function that owns a group. */
public interface GroupHome {
    /** Affiliates a user if the group exists and they are a member, and returns whether they are affiliated. */
    boolean affiliate(ServedUser user, String groupId);

    void deaffiliate(ServedUser user, String groupId);

    /** Starts or joins the group's call, and answers the INVITE in due course. */
    void call(ServedUser caller, String groupId, SessionDescription offer, ServerTransaction invite);
}
