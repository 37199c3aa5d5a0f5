package mcptt.server.homing;

import java.util.Optional;
import mcptt.core.call.CallSetup;
import mcptt.core.sip.Enclosures;
import mcptt.core.srtp.Guard;
import mcptt.server.config.ServerConfig.User;

/** A user as a controlling function sees them, through their participating function. */
public interface ServedUser {
    User profile();

    default String id() {
        return profile().id();
    }

    /** Makes a leg on which to invite the user, or nothing if they are in as many calls as they may be. */
    Optional<Leg.Called> newLeg(CallSetup setup, boolean floorControl);

    /** Affiliates the user without their asking, and returns false if they have too many affiliations. */
    boolean affiliateImplicitly(String groupId);

    /** What protects the floor control and the reports between the server and this user. */
    Guard guard();

    /** Sends the user a MESSAGE. */
    void deliver(Enclosures content);
}
