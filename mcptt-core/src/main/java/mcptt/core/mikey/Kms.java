package mcptt.core.mikey;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import org.bouncycastle.util.BigIntegers;

/** What a key management server makes public: its certificate, TS 33.180 D.3.2. */
public record Kms(String uri, byte[] encryptionKey, byte[] authenticationKey, long periodSeconds, long offsetSeconds) {
    public Kms {
        Point.decode(encryptionKey);
        Eccsi.decode(authenticationKey);
    }

    /** The identifier of a user's keys at a time in seconds since 1900, TS 33.180 F.2.1. */
    public byte[] uid(String userUri, long ntpSeconds) {
        return uid(
                userUri, uri, periodSeconds, offsetSeconds, Math.floorDiv(ntpSeconds - offsetSeconds, periodSeconds));
    }

    public static byte[] uid(String userUri, String kmsUri, long periodSeconds, long offsetSeconds, long periodNumber) {
        return Hashes.sha256(Hashes.parameters(
                0,
                "MIKEY-SAKKE-UID".getBytes(UTF_8),
                userUri.getBytes(UTF_8),
                kmsUri.getBytes(UTF_8),
                fewestOctets(periodSeconds),
                fewestOctets(offsetSeconds),
                fewestOctets(periodNumber)));
    }

    private static byte[] fewestOctets(long value) {
        return BigIntegers.asUnsignedByteArray(BigInteger.valueOf(value));
    }
}
