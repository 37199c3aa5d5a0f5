package mcptt.server.homing;

import java.util.List;
import java.util.Optional;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.xml.Location;
import mcptt.core.xml.McpttInfo;

/** What a participating function may ask of the controlling function that owns a group or a call. */
public interface CallHome {
    /** How the user part of every session identity starts. */
    String SESSION_PREFIX = "session-";

    /** The kind of call that a group has, or nothing if there is no such group. */
    Optional<CallType> typeOfGroup(String groupId);

    /** The group whose call has this session identity. */
    Optional<String> groupOfSession(String identity);

    /** Affiliates a user if the group exists and they are a member, and returns whether they are affiliated. */
    boolean affiliate(ServedUser user, String groupId);

    void deaffiliate(ServedUser user, String groupId);

    /** Starts or joins a group's call, and answers the caller in due course. */
    void callGroup(Leg.Calling caller, CallSetup setup);

    /** Starts a private call, or a first-to-answer call. */
    void callUsers(Leg.Calling caller, CallSetup setup, List<ServedUser> called);

    /** Takes a SUBSCRIBE to the participants of a call. */
    void watch(ServedUser user, ServerTransaction subscribe) throws MalformedException;

    /** Raises or cancels an emergency alert, or cancels a group's emergency, unless it returns why not. */
    Optional<Refusal> alert(ServedUser user, String groupId, McpttInfo info, Optional<Location> location);
}
