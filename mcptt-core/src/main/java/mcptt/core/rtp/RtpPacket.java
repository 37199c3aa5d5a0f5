package mcptt.core.rtp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import mcptt.core.machine.Event;
import mcptt.core.net.MalformedException;

/**
 * A reusable view of an RTP packet's header, RFC 3550 5.1.
 *
 * <pre>
 *  0                   1                   2                   3
 * +---+-+-+-------+-+-------------+-------------------------------+
 * |V=2|P|X|  CC   |M|payload type |        sequence number        |
 * +---+-+-+-------+-+-------------+-------------------------------+
 * |                           timestamp                           |
 * +---------------------------------------------------------------+
 * |                             SSRC                              |
 * +---------------------------------------------------------------+
 * </pre>
 */
public final class RtpPacket {
    public static final int HEADER = 12;

    /** The event that a floor machine sees for each voice packet. */
    public static final Event<RtpPacket> RTP_MEDIA = Event.named("RTP media");

    private static final int VERSION_2 = 0x80;
    private static final int MARKER = 0x80;

    private ByteBuf bytes = Unpooled.EMPTY_BUFFER;

    /** Tells RTP from RTCP, whose packet types fall on payload types 64 to 95 (RFC 5761 4). */
    public static boolean isRtp(ByteBuf datagram) {
        int start = datagram.readerIndex();
        return datagram.readableBytes() >= HEADER
                && (datagram.getByte(start) & 0xC0) == VERSION_2
                && (datagram.getByte(start + 1) & 0x60) != 0x40;
    }

    /** Overwrites the first twelve octets of a buffer. */
    public static void setHeader(ByteBuf out, boolean marker, int payloadType, int sequence, int timestamp, int ssrc) {
        out.setByte(0, VERSION_2).setByte(1, (marker ? MARKER : 0) | payloadType);
        out.setShort(2, sequence).setInt(4, timestamp).setInt(8, ssrc);
    }

    /** Points this view at a datagram. */
    public RtpPacket wrap(ByteBuf datagram) throws MalformedException {
        if (!isRtp(datagram)) {
            throw new MalformedException("not an RTP packet");
        }
        bytes = datagram;
        return this;
    }

    public ByteBuf bytes() {
        return bytes;
    }

    public int payloadType() {
        return bytes.getByte(bytes.readerIndex() + 1) & 0x7F;
    }

    public int sequence() {
        return bytes.getUnsignedShort(bytes.readerIndex() + 2);
    }

    public int ssrc() {
        return bytes.getInt(bytes.readerIndex() + 8);
    }

    /** Copies the packet into a buffer, under the number that another party has for the same codec. */
    public ByteBuf renumberInto(ByteBuf out, int payloadType) {
        out.clear().writeBytes(bytes, bytes.readerIndex(), bytes.readableBytes());
        return out.setByte(1, (out.getByte(1) & MARKER) | payloadType);
    }
}
