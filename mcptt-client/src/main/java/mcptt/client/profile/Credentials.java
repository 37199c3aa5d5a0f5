package mcptt.client.profile;

import java.util.Optional;
import mcptt.client.keys.Keyring;

/** What proves who a user is. A password or a token that they lack is the empty string. With a keyring, every call is encrypted. */
public record Credentials(String password, String token, Optional<Keyring> keyring) {
    public static final Credentials NONE = new Credentials("", "", Optional.empty());

    /** Leaves the secrets out. */
    @Override
    public String toString() {
        return "credentials";
    }
}
