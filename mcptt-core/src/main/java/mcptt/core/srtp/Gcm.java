package mcptt.core.srtp;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import mcptt.core.net.MalformedException;

/** One session key and salt, for RTP or for RTCP, RFC 7714. */
final class Gcm {
    static final int TAG_BYTES = 16;

    private final SecretKeySpec key;
    private final byte[] salt;
    private final Cipher cipher = cipher("AES/GCM/NoPadding");

    Gcm(byte[] key, byte[] salt) {
        this.key = new SecretKeySpec(key, "AES");
        this.salt = salt;
    }

    /** RFC 3711 4.3, with a derivation rate of zero. */
    static Gcm derive(byte[] masterKey, byte[] masterSalt, boolean rtcp) {
        return new Gcm(
                prf(masterKey, masterSalt, rtcp ? 3 : 0), Arrays.copyOf(prf(masterKey, masterSalt, rtcp ? 5 : 2), 12));
    }

    static byte[] prf(byte[] masterKey, byte[] masterSalt, int label) {
        byte[] counter = Arrays.copyOf(masterSalt, 16);
        counter[7] ^= (byte) label;
        try {
            Cipher aes = cipher("AES/CTR/NoPadding");
            aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(masterKey, "AES"), new IvParameterSpec(counter));
            return aes.doFinal(new byte[16]);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    byte[] seal(int ssrc, long index, byte[] associated, byte[] plain) {
        try {
            return run(Cipher.ENCRYPT_MODE, ssrc, index, associated, plain);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    byte[] open(int ssrc, long index, byte[] associated, byte[] sealed) throws MalformedException {
        try {
            return run(Cipher.DECRYPT_MODE, ssrc, index, associated, sealed);
        } catch (GeneralSecurityException e) {
            throw new MalformedException("not-authentic", "the packet has been altered");
        }
    }

    /** 8.1 and 9.1: two zero octets, the SSRC and an index of six octets, under the salt. */
    private byte[] run(int mode, int ssrc, long index, byte[] associated, byte[] input)
            throws GeneralSecurityException {
        byte[] nonce = ByteBuffer.allocate(12).putLong(4, index).putInt(2, ssrc).array();
        for (int i = 0; i < nonce.length; i++) {
            nonce[i] ^= salt[i];
        }
        cipher.init(mode, key, new GCMParameterSpec(8 * TAG_BYTES, nonce));
        cipher.updateAAD(associated);
        return cipher.doFinal(input);
    }

    private static Cipher cipher(String name) {
        try {
            return Cipher.getInstance(name);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no " + name, e);
        }
    }
}
