package mcptt.core.mikey;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A group, private call or client-server key, with the RAND that goes into what is derived from it.
 *
 * @param id its top four bits give its purpose
 */
public record TrafficKey(int id, byte[] secret, byte[] rand) {
    private static final int KEY_CONSTANT = 0x2AD0_1C64;
    private static final int SALT_CONSTANT = 0x39A2_C14B;
    private static final int LOW_28_BITS = 0x0FFF_FFFF;

    /** In the order of their tags, TS 33.180 annex G. */
    public enum Purpose {
        GROUP(4),
        PRIVATE_CALL(0),
        CLIENT_SERVER(6);

        private final int cryptoSession;

        Purpose(int cryptoSession) {
            this.cryptoSession = cryptoSession;
        }

        /** The CS-ID. In a private call it is the caller's, and the callee has the next. */
        public int cryptoSession() {
            return cryptoSession;
        }
    }

    public static TrafficKey fresh(Purpose purpose, RandomGenerator secrets) {
        TrafficKey key = new TrafficKey(
                (purpose.ordinal() << 28) | (secrets.nextInt() & LOW_28_BITS),
                new byte[Sakke.SECRET_BYTES],
                new byte[16]);
        secrets.nextBytes(key.secret);
        secrets.nextBytes(key.rand);
        return key;
    }

    public boolean isFor(Purpose purpose) {
        return id >>> 28 == purpose.ordinal();
    }

    /** A member's GUK-ID, F.1.3. Applied to that, it gives the group key's own ID again. */
    public int idFor(String userUri) {
        return id
                ^ (ByteBuffer.wrap(Hashes.hmac(secret, Hashes.parameters(0x50, userUri.getBytes(UTF_8))))
                                .getInt(28)
                        & LOW_28_BITS);
    }

    /** SRTP's master key, RFC 3830 4.1.3. */
    public byte[] masterKey(int cryptoSession, int bundleId) {
        return Arrays.copyOf(derive(KEY_CONSTANT, cryptoSession, bundleId), 16);
    }

    public byte[] masterSalt(int cryptoSession, int bundleId) {
        return Arrays.copyOf(derive(SALT_CONSTANT, cryptoSession, bundleId), 12);
    }

    /** One round of the PRF of RFC 3830 4.1.2, with HMAC-SHA-256. */
    private byte[] derive(int constant, int cryptoSession, int bundleId) {
        byte[] label = ByteBuffer.allocate(9 + rand.length)
                .putInt(constant)
                .put((byte) cryptoSession)
                .putInt(bundleId)
                .put(rand)
                .array();
        return Hashes.hmac(secret, Hashes.hmac(secret, label), label);
    }
}
