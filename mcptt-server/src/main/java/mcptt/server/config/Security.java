package mcptt.server.config;

import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mcptt.core.mikey.KeyHolder;

/**
 * Who may enter, and how their media is protected.
 *
 * @param algorithms the digest algorithms to offer, in order; none turns authentication off
 * @param passwords by MCPTT ID
 * @param trustedProxies the hosts that have authenticated whatever they send
 * @param keys the server's own, if all calls are to be encrypted
 * @param groupKeys for each group and member, the message that gives them its key; the server cannot read it
 */
public record Security(
        String realm,
        List<String> algorithms,
        Map<String, String> passwords,
        Set<InetAddress> trustedProxies,
        Optional<Tokens> tokens,
        Optional<KeyHolder> keys,
        Map<String, Map<String, byte[]>> groupKeys) {
    public static final Security NONE =
            new Security("", List.of(), Map.of(), Set.of(), Optional.empty(), Optional.empty(), Map.of());

    public boolean authenticates() {
        return !algorithms.isEmpty();
    }

    public boolean encrypts() {
        return keys.isPresent();
    }

    /** Leaves the secrets out. */
    @Override
    public String toString() {
        return "security of " + realm;
    }
}
