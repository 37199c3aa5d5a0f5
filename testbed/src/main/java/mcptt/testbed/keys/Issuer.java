package mcptt.testbed.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import mcptt.core.mikey.Eccsi;
import mcptt.core.mikey.Hashes;
import mcptt.core.mikey.KeyHolder;
import mcptt.core.mikey.Kms;
import mcptt.core.mikey.Sakke;
import mcptt.core.mikey.TrafficKey;
import mcptt.server.config.Tokens;

/** Derives a domain's keys, and plays its KMS, its group manager and its identity server. */
final class Issuer {
    /** One key period covers all of MIKEY's time, so users' keys do not expire. */
    private static final long PERIOD_SECONDS = 1L << 32;

    private static final Duration TOKEN_LIFETIME = Duration.ofDays(365);

    private final DomainFile domain;
    private final Roll roll;
    private final Kms kms;
    private final KeyHolder groupManager;
    private final ECKey tokenKey;
    private final Map<String, Map<String, byte[]>> groupKeys = new TreeMap<>();

    Issuer(DomainFile domain, Roll roll) {
        this.domain = domain;
        this.roll = roll;
        this.kms = new Kms(
                "kms." + roll.domain(),
                Sakke.publicKey(number("sakke")),
                Eccsi.publicKey(number("eccsi")),
                PERIOD_SECONDS,
                0);
        this.groupManager = holder("gms@" + roll.domain());
        this.tokenKey = curveKey("tokens");
        if (roll.encrypts()) {
            domain.groups().forEach(this::keyGroup);
        }
    }

    UserFile forUser(String id, Instant now) {
        List<byte[]> own = groupKeys.values().stream()
                .filter(members -> members.containsKey(id))
                .map(members -> members.get(id))
                .toList();
        return new UserFile(
                KeyFiles.FORMAT,
                id,
                requireNonNull(roll.users().get(id)),
                password(id),
                token(id, now),
                domain.certificate(),
                identities(id),
                groupManager.uri(),
                own);
    }

    ServerFile forServer() {
        return new ServerFile(
                KeyFiles.FORMAT,
                roll.users().keySet().stream().collect(Collectors.toMap(id -> id, this::password)),
                kms.uri(),
                roll.serviceUri(),
                new JWKSet(tokenKey).toString(true),
                domain.certificate(),
                Certificates.privateKey(curveKey("tls")),
                identities(roll.serviceUri()),
                groupKeys);
    }

    String newCertificate(Instant now) {
        return Certificates.selfSigned(curveKey("tls"), roll.domain(), now);
    }

    private void keyGroup(String groupId, DomainFile.Group group) {
        String label = "group " + group.keyedAt() + " " + groupId;
        TrafficKey key = TrafficKey.fresh(TrafficKey.Purpose.GROUP, stream(label));
        groupKeys.put(
                groupId,
                group.members().parallelStream()
                        .collect(Collectors.toMap(
                                id -> id,
                                id -> groupManager.send(
                                        key,
                                        id,
                                        groupId,
                                        Instant.ofEpochSecond(group.keyedAt()),
                                        stream(label + " " + id)))));
    }

    private List<Identity> identities(String uri) {
        return roll.encrypts() ? List.of(Identity.of(holder(uri))) : List.of();
    }

    private KeyHolder holder(String uri) {
        byte[] uid = kms.uid(uri, 0);
        return new KeyHolder(
                kms,
                uri,
                Sakke.receiverKey(number("sakke"), uid),
                Eccsi.issue(number("eccsi"), uid, number("signer " + uri)));
    }

    private String password(String id) {
        return HexFormat.of().formatHex(derive("password " + domain.users().get(id) + " " + id), 0, 16);
    }

    private String token(String id, Instant now) {
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.ES256),
                new JWTClaimsSet.Builder()
                        .issuer(kms.uri())
                        .audience(roll.serviceUri())
                        .expirationTime(Date.from(now.plus(TOKEN_LIFETIME)))
                        .claim(Tokens.USER_CLAIM, id)
                        .build());
        try {
            token.sign(new ECDSASigner(tokenKey));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return token.serialize();
    }

    private ECKey curveKey(String label) {
        byte[] point = Eccsi.publicKey(number(label));
        return new ECKey.Builder(
                        Curve.P_256,
                        Base64URL.encode(Arrays.copyOfRange(point, 1, 33)),
                        Base64URL.encode(Arrays.copyOfRange(point, 33, 65)))
                .d(Base64URL.encode(number(label)))
                .build();
    }

    /** Of 255 bits, and so below the order of either curve. */
    private BigInteger number(String label) {
        return new BigInteger(1, derive(label)).shiftRight(1);
    }

    private RandomGenerator stream(String label) {
        AtomicInteger drawn = new AtomicInteger();
        return () -> ByteBuffer.wrap(derive("draw " + drawn.incrementAndGet() + " " + label))
                .getLong();
    }

    /** The domain's name is part of each, since an ECCSI key or signature must never share its ephemeral with another. */
    private byte[] derive(String label) {
        return Hashes.hmac(domain.secret(), (roll.domain() + " " + label).getBytes(UTF_8));
    }
}
