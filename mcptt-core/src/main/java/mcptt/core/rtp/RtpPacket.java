package mcptt.core.rtp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import mcptt.core.machine.Event;
import mcptt.core.net.MalformedException;
import mcptt.core.sdp.AudioFormat;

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
    private static final int PADDING = 0x20;
    private static final int EXTENSION = 0x10;
    private static final int MARKER = 0x80;

    private ByteBuf bytes = Unpooled.EMPTY_BUFFER;

    /** Whether a datagram starts as RTP and RTCP do. */
    public static boolean isVersion2(ByteBuf datagram) {
        return datagram.readableBytes() >= 4 && (datagram.getByte(datagram.readerIndex()) & 0xC0) == VERSION_2;
    }

    /** Tells RTP from RTCP, whose packet types fall on payload types 64 to 95 (RFC 5761 4). */
    public static boolean isRtp(ByteBuf datagram) {
        return datagram.readableBytes() >= HEADER
                && isVersion2(datagram)
                && (datagram.getByte(datagram.readerIndex() + 1) & 0x60) != 0x40;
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
        return own(datagram);
    }

    /** Points this view at a packet that was made here, and so needs no check. */
    public RtpPacket own(ByteBuf packet) {
        bytes = packet;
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

    public int timestamp() {
        return bytes.getInt(bytes.readerIndex() + 4);
    }

    public int ssrc() {
        return bytes.getInt(bytes.readerIndex() + 8);
    }

    /** A packet with no payload only keeps a way through NAT open, RFC 6263 4.6. */
    public boolean isKeepAlive() {
        return bytes.readableBytes() == HEADER;
    }

    /** Copies the packet into a buffer, as another party takes the codec. A payload that is not AMR-WB stays as it is. */
    public ByteBuf convertInto(ByteBuf out, AudioFormat from, AudioFormat to) {
        int start = bytes.readerIndex();
        out.clear().writeBytes(bytes, start, payloadStart() - start);
        if (from.octetAligned() != to.octetAligned()
                && AmrWbPayload.convert(
                        bytes, payloadStart(), payloadEnd(), from.octetAligned(), out, to.octetAligned())) {
            out.setByte(0, out.getByte(0) & ~PADDING);
        } else {
            out.writeBytes(bytes, payloadStart(), bytes.writerIndex() - payloadStart());
        }
        return out.setByte(1, (out.getByte(1) & MARKER) | to.payloadType());
    }

    /** The index after the contributing sources and the extension. */
    public int payloadStart() {
        int first = bytes.getByte(bytes.readerIndex());
        int start = bytes.readerIndex() + HEADER + 4 * (first & 0x0F);
        if ((first & EXTENSION) != 0 && start + 4 <= bytes.writerIndex()) {
            start += 4 + 4 * bytes.getUnsignedShort(start + 2);
        }
        return Math.min(start, bytes.writerIndex());
    }

    int payloadEnd() {
        boolean padded = (bytes.getByte(bytes.readerIndex()) & PADDING) != 0;
        return bytes.writerIndex() - (padded ? bytes.getUnsignedByte(bytes.writerIndex() - 1) : 0);
    }
}
