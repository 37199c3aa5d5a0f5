package mcptt.testbed.keys;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import mcptt.client.keys.Keyring;
import mcptt.client.profile.Credentials;
import mcptt.core.net.MalformedException;
import mcptt.testbed.settings.BadInputException;

/**
 * All that one user needs.
 *
 * @param certificate the server's, in PEM
 * @param identities one if calls are encrypted, or else none
 * @param groupKeys MIKEY messages from the group manager
 */
public record UserFile(
        int format,
        String id,
        String sipUri,
        String password,
        String token,
        String certificate,
        List<Identity> identities,
        String groupManager,
        List<byte[]> groupKeys) {
    public static UserFile read(Path file) {
        return KeyFiles.read(file, UserFile.class);
    }

    public Credentials credentials() {
        Optional<Keyring> keyring =
                identities.stream().findFirst().map(own -> new Keyring(own.toHolder(), groupManager));
        try {
            for (byte[] message : groupKeys) {
                keyring.orElseThrow().addGroupKey(message, Long.MIN_VALUE);
            }
        } catch (MalformedException e) {
            throw new BadInputException("the key file of " + id + " is damaged: " + e.getMessage());
        }
        return new Credentials(password, token, keyring);
    }
}
