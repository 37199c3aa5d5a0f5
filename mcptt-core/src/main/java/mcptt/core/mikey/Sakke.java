package mcptt.core.mikey;

import static org.bouncycastle.util.Arrays.concatenate;

import java.math.BigInteger;
import java.util.Arrays;
import mcptt.core.net.MalformedException;
import org.bouncycastle.crypto.params.SAKKEPublicKeyParameters;
import org.bouncycastle.util.BigIntegers;

/**
 * SAKKE with parameter set 1, RFC 6508. Bouncy Castle gives the parameters. Its own extractor needs the KMS's master
 * secret, which no user has, and its arithmetic would add half a second to a private call's set-up.
 */
public final class Sakke {
    static final SAKKEPublicKeyParameters SET = new SAKKEPublicKeyParameters(BigInteger.ONE, null);
    static final int SECRET_BYTES = 16;
    static final int ENCAPSULATED_BYTES = Point.BYTES + SECRET_BYTES;

    private static final Point BASE = Point.decode(SET.getPoint().getEncoded(false));

    private Sakke() {}

    /** The KMS's public key for its master secret, 6.1. */
    public static byte[] publicKey(BigInteger master) {
        return BASE.times(master).encode();
    }

    /** A receiver's secret key, 6.1.1. */
    public static byte[] receiverKey(BigInteger master, byte[] id) {
        return BASE.times(new BigInteger(1, id).add(master).modInverse(SET.getQ()))
                .encode();
    }

    /** 6.2.1. */
    static byte[] encapsulate(byte[] secret, byte[] id, byte[] publicKey) {
        BigInteger r = hashToRange(concatenate(secret, id), SET.getQ());
        return concatenate(
                pointFor(r, id, publicKey).encode(),
                masked(secret, new Complex(Residue.ONE, Residue.of(SET.getG())).power(r)));
    }

    /** 6.2.2. */
    static byte[] extract(byte[] data, byte[] id, byte[] publicKey, byte[] receiverKey) throws MalformedException {
        try {
            Point point = Point.decode(Arrays.copyOf(data, Point.BYTES));
            byte[] secret = masked(
                    Arrays.copyOfRange(data, Point.BYTES, ENCAPSULATED_BYTES),
                    point.pairedWith(Point.decode(receiverKey)));
            if (pointFor(hashToRange(concatenate(secret, id), SET.getQ()), id, publicKey)
                    .equals(point)) {
                return secret;
            }
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new MalformedException("the SAKKE payload holds no point of the group");
        }
        throw new MalformedException("the key is not for this user");
    }

    private static Point pointFor(BigInteger r, byte[] id, byte[] publicKey) {
        return BASE.times(new BigInteger(1, id)).plus(Point.decode(publicKey)).times(r);
    }

    private static byte[] masked(byte[] value, Complex by) {
        BigInteger mask = hashToRange(by.octets(), BigInteger.ONE.shiftLeft(8 * SECRET_BYTES));
        return BigIntegers.asUnsignedByteArray(SECRET_BYTES, new BigInteger(1, value).xor(mask));
    }

    /** 5.1. */
    private static BigInteger hashToRange(byte[] input, BigInteger range) {
        byte[] seed = Hashes.sha256(input);
        byte[] chain = new byte[32];
        byte[] joined = {};
        while (8 * joined.length < range.subtract(BigInteger.ONE).bitLength()) {
            chain = Hashes.sha256(chain);
            joined = concatenate(joined, Hashes.sha256(chain, seed));
        }
        return new BigInteger(1, joined).mod(range);
    }
}
