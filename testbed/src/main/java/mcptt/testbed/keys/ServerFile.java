package mcptt.testbed.keys;

import com.nimbusds.jose.jwk.JWKSet;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mcptt.core.sip.Digest;
import mcptt.server.config.Security;
import mcptt.server.config.Tokens;
import mcptt.testbed.settings.BadInputException;

/**
 * All that the server needs. It cannot open the group keys that it passes on.
 *
 * @param tokenKeys a JSON Web Key Set
 * @param identities one if calls are encrypted, or else none
 */
public record ServerFile(
        int format,
        Map<String, String> passwords,
        String issuer,
        String audience,
        String tokenKeys,
        String certificate,
        String privateKey,
        List<Identity> identities,
        Map<String, Map<String, byte[]>> groupKeys) {
    public Security security(String realm) {
        try {
            return new Security(
                    realm,
                    Digest.ALGORITHMS,
                    passwords,
                    Set.of(),
                    Optional.of(new Tokens(issuer, audience, JWKSet.parse(tokenKeys))),
                    identities.stream().findFirst().map(Identity::toHolder),
                    groupKeys);
        } catch (ParseException e) {
            throw new BadInputException("the server's key file is damaged: its token keys cannot be read");
        }
    }
}
