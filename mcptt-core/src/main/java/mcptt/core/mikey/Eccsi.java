package mcptt.core.mikey;

import static org.bouncycastle.util.Arrays.concatenate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECCSIPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECCSISigner;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;

/** ECCSI signatures on P-256, RFC 6507. */
public final class Eccsi {
    static final int SIGNATURE_BYTES = 129;

    private static final int N = 32;
    private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256r1");
    private static final BigInteger Q = CURVE.getN();

    /** A user's secret signing key, and the public validation token that goes with it. */
    public record SigningKey(byte[] secret, byte[] token) {}

    private Eccsi() {}

    /** The KMS's public authentication key for its master secret, 4.2. */
    public static byte[] publicKey(BigInteger master) {
        return CURVE.getG().multiply(master).getEncoded(false);
    }

    /** 5.1.1. */
    public static SigningKey issue(BigInteger master, byte[] id, BigInteger ephemeral) {
        byte[] token = publicKey(ephemeral);
        BigInteger hash = new BigInteger(1, identityHash(publicKey(master), id, token));
        return new SigningKey(octets(hash.multiply(ephemeral).add(master).mod(Q)), token);
    }

    /** 5.2.1. The ephemeral value must be secret, and used once. */
    static byte[] sign(byte[] message, byte[] id, byte[] publicKey, SigningKey key, BigInteger ephemeral) {
        BigInteger r =
                CURVE.getG().multiply(ephemeral).normalize().getAffineXCoord().toBigInteger();
        BigInteger hash =
                new BigInteger(1, Hashes.sha256(identityHash(publicKey, id, key.token()), octets(r), message));
        BigInteger divisor =
                hash.add(r.multiply(new BigInteger(1, key.secret()))).mod(Q);
        return concatenate(
                octets(r),
                octets(BigIntegers.modOddInverse(Q, divisor).multiply(ephemeral).mod(Q)),
                key.token());
    }

    /** 5.2.2. */
    static boolean verifies(byte[] message, byte[] signature, byte[] id, byte[] publicKey) {
        try {
            ECCSISigner verifier = new ECCSISigner(decode(publicKey), CURVE, new SHA256Digest(), id);
            verifier.init(
                    false, new ECCSIPublicKeyParameters(decode(Arrays.copyOfRange(signature, 2 * N, SIGNATURE_BYTES))));
            verifier.update(message, 0, message.length);
            return verifier.verifySignature(signature);
        } catch (RuntimeException notAPoint) {
            return false;
        }
    }

    /** A number below the order, from enough octets that none is measurably likelier. */
    static BigInteger ephemeral(RandomGenerator secrets) {
        byte[] octets = new byte[2 * N];
        secrets.nextBytes(octets);
        return new BigInteger(1, octets).mod(Q);
    }

    static ECPoint decode(byte[] point) {
        return CURVE.getCurve().decodePoint(point);
    }

    private static byte[] identityHash(byte[] publicKey, byte[] id, byte[] token) {
        return Hashes.sha256(CURVE.getG().getEncoded(false), publicKey, id, token);
    }

    private static byte[] octets(BigInteger value) {
        return BigIntegers.asUnsignedByteArray(N, value);
    }
}
