package mcptt.core.mikey;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;

/** SHA-256, alone and keyed. */
public final class Hashes {
    private Hashes() {}

    public static byte[] sha256(byte[]... parts) {
        SHA256Digest digest = new SHA256Digest();
        Stream.of(parts).forEach(part -> digest.update(part, 0, part.length));
        byte[] out = new byte[digest.getDigestSize()];
        digest.doFinal(out, 0);
        return out;
    }

    public static byte[] hmac(byte[] key, byte[]... parts) {
        HMac mac = new HMac(new SHA256Digest());
        mac.init(new KeyParameter(key));
        Stream.of(parts).forEach(part -> mac.update(part, 0, part.length));
        byte[] out = new byte[mac.getMacSize()];
        mac.doFinal(out, 0);
        return out;
    }

    /** The input of the key derivation of TS 33.220 B.2: a code, and each parameter followed by its length. */
    static byte[] parameters(int code, byte[]... parameters) {
        ByteBuf out = Unpooled.buffer().writeByte(code);
        Stream.of(parameters).forEach(each -> out.writeBytes(each).writeShort(each.length));
        return ByteBufUtil.getBytes(out);
    }
}
