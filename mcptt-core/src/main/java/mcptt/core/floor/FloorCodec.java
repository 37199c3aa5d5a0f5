package mcptt.core.floor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.floor.FloorMessage.RawField;
import mcptt.core.net.MalformedException;

/**
 * Media plane control messages as RTCP APP packets, TS 24.380 8.1.
 *
 * <pre>
 *  0                   1                   2                   3
 * +---+-+-+-------+---------------+-------------------------------+
 * |V=2|P|A|subtype|    PT=204     |  length in words, less one    |
 * +---+-+-+-------+---------------+-------------------------------+
 * |                      SSRC of the sender                       |
 * +---------------------------------------------------------------+
 * |                      name: MCPT or MCPC                       |
 * +---------------+---------------+-------------------------------+
 * |   field ID    |    length     | value, padded to a whole word |  ... more fields
 * +---------------+---------------+-------------------------------+
 * </pre>
 *
 * <p>The length of a field takes two octets when its ID is 192 or more.
 */
public final class FloorCodec {
    private static final int VERSION_2 = 0x80;
    private static final int PADDING_BIT = 0x20;
    private static final int ACK_BIT = 0x10;
    private static final int APP = 204;
    private static final int HEADER = 12;
    private static final int FIRST_LONG_ID = 192;

    private FloorCodec() {}

    public static ByteBuf encode(FloorMessage message) {
        ByteBuf out = Unpooled.buffer(128);
        out.writeByte(VERSION_2
                | (message.asksForAck() ? ACK_BIT : 0)
                | message.type().subtype());
        out.writeByte(APP).writeShort(0).writeInt(message.ssrc());
        out.writeCharSequence(message.type().appName(), US_ASCII);
        for (RawField field : message.fields()) {
            int length = field.value().length;
            out.writeByte(field.id());
            if (field.id() >= FIRST_LONG_ID) {
                out.writeShort(length);
            } else if (length <= 255) {
                out.writeByte(length);
            } else {
                throw new IllegalArgumentException("field " + field.id() + " cannot hold " + length + " octets");
            }
            out.writeBytes(field.value());
            out.writeZero(-out.writerIndex() & 3);
        }
        return out.setShort(2, out.writerIndex() / 4 - 1);
    }

    /** Whether a datagram starts with pre-established session call control. */
    public static boolean isMcpc(ByteBuf datagram) {
        return datagram.readableBytes() >= HEADER
                && datagram.toString(datagram.readerIndex() + 8, 4, US_ASCII).equals("MCPC");
    }

    /** Whether a datagram is SRTCP: then its packets' lengths do not add up to its own. */
    public static boolean isEncrypted(ByteBuf datagram) {
        int at = datagram.readerIndex();
        while (at + 4 <= datagram.writerIndex() && (datagram.getByte(at) & 0xC0) == VERSION_2) {
            at += 4 * (datagram.getUnsignedShort(at + 2) + 1);
        }
        return at > datagram.readerIndex() && at != datagram.writerIndex();
    }

    /** The type of an encrypted message, which hides its name. Floor control is taken to be likelier than MCPC. */
    public static Optional<FloorMessageType> typeInHeader(ByteBuf datagram) {
        int header = datagram.readableBytes() < HEADER ? 0 : datagram.getUnsignedShort(datagram.readerIndex());
        return Stream.of("MCPT", "MCPC")
                .filter(name -> (header & 0xFF) == APP)
                .flatMap(name ->
                        FloorMessageType.of(name, (header >> 8) & 0x0F, ((header >> 8) & ACK_BIT) != 0).stream())
                .findFirst();
    }

    /** Reads the messages of one datagram, passing over other RTCP packets and messages of unknown type. */
    public static List<FloorMessage> decode(ByteBuf datagram) throws MalformedException {
        List<FloorMessage> messages = new ArrayList<>(1);
        ByteBuf in = datagram.slice();
        do {
            if (in.readableBytes() < 4 || (in.getByte(in.readerIndex()) & 0xC0) != VERSION_2) {
                throw new MalformedException("not an RTCP packet");
            }
            int length = 4 * (in.getUnsignedShort(in.readerIndex() + 2) + 1);
            if (length > in.readableBytes()) {
                throw new MalformedException("RTCP packet is longer than its datagram");
            }
            decodePacket(in.readSlice(length)).ifPresent(messages::add);
        } while (in.isReadable());
        return messages;
    }

    private static Optional<FloorMessage> decodePacket(ByteBuf in) throws MalformedException {
        int first = in.getUnsignedByte(0);
        if (in.getUnsignedByte(1) != APP) {
            return Optional.empty();
        }
        int padding = (first & PADDING_BIT) == 0 ? 0 : in.getUnsignedByte(in.writerIndex() - 1);
        if (in.readableBytes() - padding < HEADER) {
            throw new MalformedException("RTCP APP packet is shorter than its header");
        }
        boolean asksForAck = (first & ACK_BIT) != 0;
        List<RawField> fields = decodeFields(in.slice(HEADER, in.readableBytes() - padding - HEADER));
        return FloorMessageType.of(in.toString(8, 4, US_ASCII), first & 0x0F, asksForAck)
                .map(type -> new FloorMessage(type, asksForAck, in.getInt(4), fields));
    }

    /** Reads fields up to the first that overruns the packet. */
    private static List<RawField> decodeFields(ByteBuf in) {
        List<RawField> fields = new ArrayList<>();
        while (in.readableBytes() >= 4) {
            int id = in.readUnsignedByte();
            int length = id >= FIRST_LONG_ID ? in.readUnsignedShort() : in.readUnsignedByte();
            if (length > in.readableBytes()) {
                break;
            }
            fields.add(new RawField(id, ByteBufUtil.getBytes(in.readSlice(length))));
            in.skipBytes(Math.min(-in.readerIndex() & 3, in.readableBytes()));
        }
        return fields;
    }
}
