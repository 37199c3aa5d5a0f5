package mcptt.client.profile;

import java.util.Optional;
import java.util.Set;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.xml.Location;

/**
 * A user.
 *
 * @param id their MCPTT ID
 * @param priority the floor priority that they ask for
 */
public record UserProfile(
        String id,
        String sipUri,
        int priority,
        AmrWbMode voice,
        Set<Preference> preferences,
        Optional<Location> location) {
    public enum Preference {
        /** Calls ring until the user answers. */
        MANUAL_ANSWER,
        /** Calls go over a session that is set up ahead of them. */
        PRE_ESTABLISHED,
        /** A grant from the queue waits for the user to accept it. */
        CONFIRM_GRANT,
        /** Voice is put through a jitter buffer and handed on to be played. */
        PLAY_VOICE
    }

    public boolean prefers(Preference preference) {
        return preferences.contains(preference);
    }
}
