package mcptt.core.rtp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import mcptt.core.net.MalformedException;

/**
 * AMR-WB frames in an RTP payload, in the two packings of RFC 4867. Each frame has an entry in the table of contents,
 * whose F bit says that another follows.
 *
 * <pre>
 * octet-aligned, 4.4:        CMR(4) 0000 | F FT(4) Q 00 ... | each frame's speech, padded to an octet
 * bandwidth-efficient, 4.3:  CMR(4)        F FT(4) Q    ...   each frame's speech, and then padding
 * </pre>
 *
 * <p>Outside a payload a frame is as section 5.3 stores it: its entry in one octet, and then its speech.
 */
public final class AmrWbPayload {
    /** By frame type: nine speech modes, comfort noise, four that are reserved, a lost frame, and no data. */
    private static final int[] BITS = {132, 177, 253, 285, 317, 365, 397, 461, 477, 40, -1, -1, -1, -1, 0, 0};

    private static final int NO_MODE_REQUEST = 0xF0;
    private static final int FOLLOWED = 0x20;

    private AmrWbPayload() {}

    /** Appends the payload for one frame. */
    public static void pack(byte[] frame, boolean octetAligned, ByteBuf scratch, ByteBuf out) {
        scratch.clear().writeByte(NO_MODE_REQUEST).writeBytes(frame);
        convert(scratch, 0, scratch.writerIndex(), true, out, octetAligned);
    }

    /** The frames of a packet, oldest first. */
    public static List<byte[]> unpack(RtpPacket packet, boolean octetAligned) throws MalformedException {
        ByteBuf aligned = Unpooled.buffer();
        if (!convert(packet.bytes(), packet.payloadStart(), packet.payloadEnd(), octetAligned, aligned, true)) {
            throw new MalformedException("not an AMR-WB payload");
        }
        int count = 1;
        while (aligned.getByte(count) < 0) {
            count++;
        }
        aligned.readerIndex(1 + count);
        List<byte[]> frames = new ArrayList<>(count);
        for (int i = 1; i <= count; i++) {
            int entry = aligned.getByte(i) & 0x7F;
            byte[] frame = new byte[1 + (BITS[entry >> 3] + 7) / 8];
            frame[0] = (byte) entry;
            aligned.readBytes(frame, 1, frame.length - 1);
            frames.add(frame);
        }
        return frames;
    }

    static int bitsOf(int frameType) {
        return BITS[frameType];
    }

    /** Appends a payload in the wanted packing, and allocates nothing. If it is malformed, returns false instead. */
    static boolean convert(ByteBuf in, int start, int end, boolean inAligned, ByteBuf out, boolean outAligned) {
        int entryBits = inAligned ? 8 : 6;
        int table = 8 * start + (inAligned ? 8 : 4);
        int count = 0;
        int speechBits = 0;
        for (boolean more = true; more; count++) {
            int entry = table + (count + 1) * entryBits > 8 * end ? -1 : read(in, table + count * entryBits, 6);
            int bits = entry < 0 ? -1 : BITS[(entry >> 1) & 15];
            if (bits < 0) {
                return false;
            }
            speechBits += padded(bits, inAligned);
            more = (entry & FOLLOWED) != 0;
        }
        int from = table + count * entryBits;
        if (from + speechBits > 8 * end) {
            return false;
        }

        int to = padded(copy(in, 8 * start, out, 8 * out.writerIndex(), 4), outAligned);
        for (int i = 0; i < count; i++) {
            to = padded(copy(in, table + i * entryBits, out, to, 6), outAligned);
        }
        for (int i = 0; i < count; i++) {
            int bits = BITS[read(in, table + i * entryBits + 1, 4)];
            to = padded(copy(in, from, out, to, bits), outAligned);
            from += padded(bits, inAligned);
        }
        return true;
    }

    private static int padded(int bits, boolean aligned) {
        return aligned ? (bits + 7) & -8 : bits;
    }

    /** Reads up to eight bits. */
    private static int read(ByteBuf in, int position, int count) {
        int index = position >> 3;
        int end = (position & 7) + count;
        int window = (in.getUnsignedByte(index) << 8) | (end > 8 ? in.getUnsignedByte(index + 1) : 0);
        return (window >> (16 - end)) & ((1 << count) - 1);
    }

    /** Copies bits to the end of a buffer, and returns the position after them. */
    private static int copy(ByteBuf in, int from, ByteBuf out, int to, int count) {
        int whole = ((from | to) & 7) == 0 ? count / 8 : 0;
        out.writeBytes(in, from / 8, whole);
        for (int done = 8 * whole; done < count; ) {
            int offset = (to + done) & 7;
            int bits = Math.min(8 - offset, count - done);
            int value = read(in, from + done, bits) << (8 - offset - bits);
            if (offset == 0) {
                out.writeByte(value);
            } else {
                out.setByte(out.writerIndex() - 1, out.getByte(out.writerIndex() - 1) | value);
            }
            done += bits;
        }
        return to + count;
    }
}
