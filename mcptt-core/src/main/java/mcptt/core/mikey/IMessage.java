package mcptt.core.mikey;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;
import mcptt.core.net.MalformedException;

/**
 * The one message of MIKEY-SAKKE, RFC 6509 2.1. Each payload starts with the type of the next.
 *
 * @param bundleId the key's ID, or for a group key the receiver's GUK-ID
 * @param subject the group whose key it is, in an extension of ours; or the empty string
 * @param signed what the signature covers
 */
public record IMessage(
        int bundleId,
        long ntpSeconds,
        byte[] rand,
        byte[] responder,
        byte[] encapsulated,
        String subject,
        byte[] signed,
        byte[] signature) {
    public static final String MEDIA_TYPE = "application/mikey";

    private static final int SAKKE_MESSAGE = 26;
    private static final int SIGNATURE = 4;
    private static final int TIME = 5;
    private static final int POLICY = 10;
    private static final int RAND = 11;
    private static final int IDENTITY = 14;
    private static final int EXTENSION = 21;
    private static final int SAKKE = 26;
    private static final int HASHED_INITIATOR = 8;
    private static final int HASHED_RESPONDER = 9;
    private static final int VENDOR_EXTENSION = 0;
    private static final int ECCSI = 2;
    /** AES-GCM with a key of 16 octets, a salt of 12, a tag of 16, and the rollover counter in 4 more. */
    private static final byte[] SRTP_POLICY = HexFormat.of()
            .parseHex("000106" + "010110" + "020104" + "04010c" + "050100" + "060100" + "120104" + "130100" + "140110");

    /** Everything up to the signature's value. */
    static byte[] unsigned(
            Kms kms,
            int bundleId,
            long ntpSeconds,
            byte[] rand,
            byte[] from,
            byte[] to,
            byte[] encapsulated,
            String subject) {
        ByteBuf out = Unpooled.buffer()
                .writeByte(1)
                .writeByte(SAKKE_MESSAGE)
                .writeByte(TIME)
                .writeByte(1)
                .writeInt(bundleId)
                .writeByte(0)
                .writeByte(1);
        out.writeByte(RAND).writeByte(0).writeInt((int) ntpSeconds).writeInt(0);
        out.writeByte(IDENTITY).writeByte(rand.length).writeBytes(rand);
        sized(out.writeByte(IDENTITY).writeByte(HASHED_INITIATOR).writeByte(1), from);
        sized(out.writeByte(IDENTITY).writeByte(HASHED_RESPONDER).writeByte(1), to);
        sized(out.writeByte(IDENTITY).writeByte(6).writeByte(1), kms.uri().getBytes(UTF_8));
        sized(out.writeByte(POLICY).writeByte(7).writeByte(1), kms.uri().getBytes(UTF_8));
        sized(out.writeByte(SAKKE).writeByte(0).writeByte(0), SRTP_POLICY);
        sized(
                out.writeByte(subject.isEmpty() ? SIGNATURE : EXTENSION)
                        .writeByte(1)
                        .writeByte(2),
                encapsulated);
        if (!subject.isEmpty()) {
            sized(out.writeByte(SIGNATURE).writeByte(VENDOR_EXTENSION), subject.getBytes(UTF_8));
        }
        return ByteBufUtil.getBytes(out.writeShort((ECCSI << 12) | Eccsi.SIGNATURE_BYTES));
    }

    public static IMessage decode(byte[] bytes) throws MalformedException {
        try {
            return read(Unpooled.wrappedBuffer(bytes));
        } catch (IndexOutOfBoundsException e) {
            throw new MalformedException("the MIKEY message is cut short");
        }
    }

    private static IMessage read(ByteBuf in) throws MalformedException {
        if (in.readByte() != 1 || in.readByte() != SAKKE_MESSAGE) {
            throw new MalformedException("not a MIKEY-SAKKE message");
        }
        int next = in.readUnsignedByte();
        int bundleId = in.skipBytes(1).readInt();
        skipSessions(in.readUnsignedByte(), in.readUnsignedByte(), in);
        long seconds = 0;
        byte[] rand = {};
        byte[] responder = {};
        byte[] encapsulated = {};
        String subject = "";
        while (next != SIGNATURE) {
            int type = next;
            next = in.readUnsignedByte();
            int kind = in.readUnsignedByte();
            switch (type) {
                case TIME -> seconds = in.readLong() >>> 32;
                case RAND -> rand = ByteBufUtil.getBytes(in.readSlice(kind));
                case POLICY -> sized(in.skipBytes(1));
                case SAKKE -> encapsulated = sized(in.skipBytes(1));
                case IDENTITY -> {
                    byte[] id = sized(in.skipBytes(1));
                    responder = kind == HASHED_RESPONDER ? id : responder;
                }
                case EXTENSION -> {
                    byte[] data = sized(in);
                    subject = kind == VENDOR_EXTENSION ? new String(data, UTF_8) : subject;
                }
                default -> throw new MalformedException("the MIKEY message has a payload of type " + type);
            }
        }
        if (in.readUnsignedShort() != ((ECCSI << 12) | Eccsi.SIGNATURE_BYTES)
                || encapsulated.length != Sakke.ENCAPSULATED_BYTES) {
            throw new MalformedException("the MIKEY message is not of parameter set 1 with an ECCSI signature");
        }
        return new IMessage(
                bundleId,
                seconds,
                rand,
                responder,
                encapsulated,
                subject,
                ByteBufUtil.getBytes(in, 0, in.readerIndex()),
                ByteBufUtil.getBytes(in.readSlice(Eccsi.SIGNATURE_BYTES)));
    }

    /** The maps of RFC 3830 6.1.1, RFC 4563 and RFC 6043 6.1.1. */
    private static void skipSessions(int count, int mapType, ByteBuf in) {
        for (int session = 0; session < count && mapType != 1; session++) {
            if (mapType == 0) {
                in.skipBytes(9);
            } else {
                in.skipBytes(2).skipBytes(in.readUnsignedByte() & 0x7F);
                sized(in);
                in.skipBytes(in.readUnsignedByte());
            }
        }
    }

    private static void sized(ByteBuf out, byte[] value) {
        out.writeShort(value.length).writeBytes(value);
    }

    private static byte[] sized(ByteBuf in) {
        return ByteBufUtil.getBytes(in.readSlice(in.readUnsignedShort()));
    }
}
