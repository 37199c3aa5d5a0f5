package mcptt.server.controlling;

import java.util.Optional;
import java.util.Set;
import mcptt.core.call.CallSetup;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.Encryption;
import mcptt.core.sdp.SessionDescription;
import mcptt.server.config.FloorRules;

/**
 * What is fixed when a call starts.
 *
 * @param name for traces
 * @param format how the originator takes voice, which is what invited users are offered
 * @param encryption as the originator has it, with the key of a private call
 * @param floor absent in a call without floor control
 */
record Plan(
        String name,
        String sessionIdentity,
        CallSetup setup,
        AudioFormat format,
        Encryption encryption,
        Optional<FloorRules> floor,
        Set<String> receiveOnly) {
    boolean isReceiveOnly(String userId) {
        return receiveOnly.contains(userId) || (setup.broadcast() && !userId.equals(setup.caller()));
    }

    boolean queueing() {
        return floor.filter(FloorRules::queueing).isPresent();
    }

    /** Whether a user with this description can be in the call. */
    boolean suits(SessionDescription description) {
        return (floor.isEmpty() || description.floor().isPresent()) && canHear(description);
    }

    /** Encrypted voice cannot be converted for a listener. */
    boolean canHear(SessionDescription description) {
        AudioFormat own = description.format();
        return description.encryption().on() == encryption.on()
                && (!encryption.on()
                        || (own.payloadType() == format.payloadType() && own.octetAligned() == format.octetAligned()));
    }
}
