package mcptt.client.profile;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import mcptt.client.keys.Keyring;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.xml.Location;

/**
 * A user.
 *
 * @param id their MCPTT ID
 * @param priority the floor priority that they ask for; if none, the highest that a server allows, and off-network the default
 */
public record UserProfile(
        String id,
        String sipUri,
        OptionalInt priority,
        AmrWbMode voice,
        Set<Preference> preferences,
        Supplier<Optional<Location>> location,
        Credentials credentials) {

    public enum Preference {
        /** Calls ring until the user answers. */
        MANUAL_ANSWER,
        /** Calls go over a session that is set up ahead of them. */
        PRE_ESTABLISHED,
        /** A grant from the queue waits for the user to accept it. */
        CONFIRM_GRANT,
        /** Off-network, the user may end an urgency that another has declared. */
        ACT_FOR_OTHERS,
        /** Voice is put through a jitter buffer and handed on to be played. */
        PLAY_VOICE
    }

    public UserProfile locatedBy(Supplier<Location> positioning) {
        return new UserProfile(
                id, sipUri, priority, voice, preferences, () -> Optional.of(positioning.get()), credentials);
    }

    public UserProfile with(Credentials own) {
        return new UserProfile(id, sipUri, priority, voice, preferences, location, own);
    }

    public Optional<Keyring> keyring() {
        return credentials.keyring();
    }

    public int onNetworkPriority() {
        return priority.orElse(255);
    }

    public boolean prefers(Preference preference) {
        return preferences.contains(preference);
    }
}
