package mcptt.testbed.realtime;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.List;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Priority;
import mcptt.core.radio.Frame;

/**
 * A frame inside a UDP datagram, between a node and the emulator. The token alone is a knock, by which a node says
 * that it is ready and shows the way back to it.
 *
 * <pre>
 * token (8) | time (8) | kind (1) | source (3) | destination (3) | priority (1) | signal (8) | payload
 * </pre>
 *
 * @param nanos when, by the model, the frame was sent or is due; the receiver's lateness is measured against it
 */
record Tunnelled(long token, long nanos, Frame frame) {
    static final int KNOCK_BYTES = 8;

    private static final int HEADER_BYTES = 32;
    private static final List<Frame.Kind> KINDS = List.of(Frame.Kind.values());

    ByteBuf encodeInto(ByteBuf out) {
        out.clear().writeLong(token).writeLong(nanos).writeByte(frame.kind().ordinal());
        return out.writeMedium(frame.source())
                .writeMedium(frame.destination())
                .writeByte(frame.priority().codePoint())
                .writeDouble(frame.signalDbm())
                .writeBytes(frame.payload());
    }

    static Tunnelled decode(ByteBuf in) throws MalformedException {
        if (in.readableBytes() < HEADER_BYTES || in.getUnsignedByte(in.readerIndex() + 16) >= KINDS.size()) {
            throw new MalformedException("not a tunnelled frame");
        }
        return new Tunnelled(
                in.readLong(),
                in.readLong(),
                new Frame(
                        KINDS.get(in.readByte()),
                        in.readUnsignedMedium(),
                        in.readUnsignedMedium(),
                        Priority.ofCodePoint(in.readByte()),
                        in.readDouble(),
                        ByteBufUtil.getBytes(in)));
    }
}
