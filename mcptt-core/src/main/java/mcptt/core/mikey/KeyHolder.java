package mcptt.core.mikey;

import static org.bouncycastle.util.Arrays.concatenate;

import java.time.Instant;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import mcptt.core.net.MalformedException;

/** A user or a server with the secret keys that the KMS has issued for its URI. */
public record KeyHolder(Kms kms, String uri, byte[] receiverKey, Eccsi.SigningKey signingKey) {
    private static final long SECONDS_FROM_1900_TO_1970 = 2_208_988_800L;

    public KeyHolder {
        Point.decode(receiverKey);
    }

    /** Makes the message that gives a key to another. For a group key, the subject is the group. */
    public byte[] send(TrafficKey key, String toUri, String subject, Instant now, RandomGenerator secrets) {
        long seconds = (now.getEpochSecond() + SECONDS_FROM_1900_TO_1970) & 0xFFFF_FFFFL;
        byte[] from = kms.uid(uri, seconds);
        byte[] to = kms.uid(toUri, seconds);
        int bundleId = key.isFor(TrafficKey.Purpose.GROUP) ? key.idFor(toUri) : key.id();
        byte[] unsigned = IMessage.unsigned(
                kms,
                bundleId,
                seconds,
                key.rand(),
                from,
                to,
                Sakke.encapsulate(key.secret(), to, kms.encryptionKey()),
                subject);
        return concatenate(
                unsigned, Eccsi.sign(unsigned, from, kms.authenticationKey(), signingKey, Eccsi.ephemeral(secrets)));
    }

    /** Takes a key, if it is for this purpose and signed by this sender. */
    public TrafficKey receive(IMessage message, String fromUri, TrafficKey.Purpose purpose) throws MalformedException {
        if (!Eccsi.verifies(
                message.signed(),
                message.signature(),
                kms.uid(fromUri, message.ntpSeconds()),
                kms.authenticationKey())) {
            throw new MalformedException("the key is not signed by " + fromUri);
        }
        TrafficKey key = extract(message);
        if (!key.isFor(purpose)) {
            throw new MalformedException("the key is for another purpose");
        }
        return key;
    }

    public boolean isAddresseeOf(IMessage message) {
        return Arrays.equals(message.responder(), kms.uid(uri, message.ntpSeconds()));
    }

    /** Takes a key, whoever has sent it. */
    public TrafficKey extract(IMessage message) throws MalformedException {
        byte[] secret = Sakke.extract(
                message.encapsulated(), kms.uid(uri, message.ntpSeconds()), kms.encryptionKey(), receiverKey);
        TrafficKey key = new TrafficKey(message.bundleId(), secret, message.rand());
        return key.isFor(TrafficKey.Purpose.GROUP) ? new TrafficKey(key.idFor(uri), secret, message.rand()) : key;
    }
}
