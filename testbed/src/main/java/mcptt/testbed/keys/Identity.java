package mcptt.testbed.keys;

import mcptt.core.mikey.Eccsi;
import mcptt.core.mikey.KeyHolder;
import mcptt.core.mikey.Kms;

/** A KMS's certificate and one holder's secret keys, as files have them. */
public record Identity(
        String uri,
        String kms,
        byte[] encryptionKey,
        byte[] authenticationKey,
        long periodSeconds,
        long offsetSeconds,
        byte[] receiverKey,
        byte[] signingKey,
        byte[] validationToken) {
    static Identity of(KeyHolder holder) {
        Kms kms = holder.kms();
        return new Identity(
                holder.uri(),
                kms.uri(),
                kms.encryptionKey(),
                kms.authenticationKey(),
                kms.periodSeconds(),
                kms.offsetSeconds(),
                holder.receiverKey(),
                holder.signingKey().secret(),
                holder.signingKey().token());
    }

    public KeyHolder toHolder() {
        return new KeyHolder(
                new Kms(kms, encryptionKey, authenticationKey, periodSeconds, offsetSeconds),
                uri,
                receiverKey,
                new Eccsi.SigningKey(signingKey, validationToken));
    }
}
