package mcptt.server.config;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.factories.DefaultJWSVerifierFactory;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.security.Key;
import java.text.ParseException;
import java.time.Instant;
import java.util.Optional;
import mcptt.core.sip.SipUris;

/** What an access token must be, TS 33.180 B.2: a JWT that is signed by a key of the set. */
public record Tokens(String issuer, String audience, JWKSet keySet) {
    public static final String USER_CLAIM = "mcptt_id";

    /** Says why a token does not authorise a user, or nothing if it does. */
    public Optional<String> objectionTo(String token, String userId, Instant now) {
        try {
            SignedJWT jwt = SignedJWT.parse(token);
            JWTClaimsSet claims = jwt.getJWTClaimsSet();
            if (!isSigned(jwt)) {
                return Optional.of("the token is not signed by a known key");
            } else if (!issuer.equals(claims.getIssuer())
                    || !claims.getAudience().contains(audience)) {
                return Optional.of("the token is of another issuer or for another audience");
            } else if (claims.getExpirationTime() == null
                    || !claims.getExpirationTime().toInstant().isAfter(now)
                    || (claims.getNotBeforeTime() != null
                            && claims.getNotBeforeTime().toInstant().isAfter(now))) {
                return Optional.of("the token has expired, or is not yet valid");
            }
            return SipUris.canonical(requireNonNullElse(claims.getStringClaim(USER_CLAIM), ""))
                            .equals(userId)
                    ? Optional.empty()
                    : Optional.of("the token is another user's");
        } catch (ParseException | JOSEException | RuntimeException e) {
            return Optional.of("there is no signed token");
        }
    }

    /** A key serves only the algorithms of its own kind. */
    private boolean isSigned(SignedJWT jwt) throws JOSEException {
        JWSHeader header = jwt.getHeader();
        for (Key key : new JWSVerificationKeySelector<>(header.getAlgorithm(), new ImmutableJWKSet<>(keySet))
                .selectJWSKeys(header, null)) {
            if (jwt.verify(new DefaultJWSVerifierFactory().createJWSVerifier(header, key))) {
                return true;
            }
        }
        return false;
    }
}
