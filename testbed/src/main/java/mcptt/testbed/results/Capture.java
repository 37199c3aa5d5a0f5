package mcptt.testbed.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Instant;
import java.util.List;
import mcptt.core.ip.UdpPacket;
import mcptt.core.net.MalformedException;
import mcptt.core.net.PlainText;
import mcptt.core.trace.Direction;

/** Writes capture.pcapng: raw IP packets, with an interface for each node and, if need be, one for hints. */
public final class Capture {
    private static final int SECTION_HEADER = 0x0A0D_0D0A;
    private static final int BYTE_ORDER_MAGIC = 0x1A2B_3C4D;
    private static final int INTERFACE_DESCRIPTION = 1;
    private static final int ENHANCED_PACKET = 6;
    private static final int LINKTYPE_RAW = 101;

    private static final int OPTION_COMMENT = 1;
    private static final int OPTION_INTERFACE_NAME = 2;
    private static final int OPTION_PACKET_FLAGS = 2;
    private static final int INBOUND = 1;
    private static final int OUTBOUND = 2;

    private final RecordFile file;
    private final long originMicros;
    private final int nodes;
    private final WiresharkHints hints = new WiresharkHints();
    private boolean hasHints;

    public Capture(RecordFile file, List<String> nodeNames, Instant origin) {
        this.file = file;
        this.nodes = nodeNames.size();
        this.originMicros = 1000 * origin.toEpochMilli();
        block(
                SECTION_HEADER,
                Unpooled.buffer()
                        .writeIntLE(BYTE_ORDER_MAGIC)
                        .writeShortLE(1)
                        .writeShortLE(0)
                        .writeLongLE(-1));
        nodeNames.forEach(this::addInterface);
    }

    private void addInterface(String name) {
        ByteBuf body =
                Unpooled.buffer().writeShortLE(LINKTYPE_RAW).writeShortLE(0).writeIntLE(0);
        block(
                INTERFACE_DESCRIPTION,
                option(body, OPTION_INTERFACE_NAME, name.getBytes(UTF_8)).writeIntLE(0));
    }

    /** Adds a packet that has no direction. */
    public void add(long nanos, int node, byte[] ipPacket) {
        block(ENHANCED_PACKET, packet(nanos, node, ipPacket));
        hints.after(ipPacket).ifPresent(hint -> addHint(nanos, hint));
    }

    void add(long nanos, int node, Direction direction, byte[] ipPacket) {
        byte[] flags = {(byte) (direction == Direction.SENT ? OUTBOUND : INBOUND), 0, 0, 0};
        block(
                ENHANCED_PACKET,
                option(packet(nanos, node, ipPacket), OPTION_PACKET_FLAGS, flags)
                        .writeIntLE(0));
        hints.after(ipPacket).ifPresent(hint -> addHint(nanos, hint));
    }

    /** Blanks the signature of an access token, which leaves it readable and worthless. */
    static byte[] withoutToken(byte[] ipPacket) {
        try {
            UdpPacket udp = UdpPacket.decode(ipPacket);
            String text = udp.payload().toString(ISO_8859_1);
            String blanked = PlainText.withoutSignatures(text);
            return blanked.equals(text)
                    ? ipPacket
                    : new UdpPacket(udp.source(), udp.destination(), Unpooled.copiedBuffer(blanked, ISO_8859_1))
                            .encode(UdpPacket.priorityOf(ipPacket));
        } catch (MalformedException e) {
            return ipPacket;
        }
    }

    private void addHint(long nanos, byte[] ipPacket) {
        if (!hasHints) {
            hasHints = true;
            addInterface("(hints)");
        }
        byte[] comment = "No node sent this. It tells Wireshark where an off-network call's RTP is.".getBytes(UTF_8);
        block(
                ENHANCED_PACKET,
                option(packet(nanos, nodes, ipPacket), OPTION_COMMENT, comment).writeIntLE(0));
    }

    private ByteBuf packet(long nanos, int node, byte[] ipPacket) {
        long micros = originMicros + nanos / 1000;
        ByteBuf body = Unpooled.buffer()
                .writeIntLE(node)
                .writeIntLE((int) (micros >>> 32))
                .writeIntLE((int) micros);
        return padded(body.writeIntLE(ipPacket.length).writeIntLE(ipPacket.length), ipPacket);
    }

    private void block(int type, ByteBuf body) {
        int length = body.readableBytes() + 12;
        file.append(Unpooled.buffer(length, length)
                .writeIntLE(type)
                .writeIntLE(length)
                .writeBytes(body)
                .writeIntLE(length)
                .array());
    }

    private static ByteBuf option(ByteBuf body, int code, byte[] value) {
        return padded(body.writeShortLE(code).writeShortLE(value.length), value);
    }

    private static ByteBuf padded(ByteBuf body, byte[] bytes) {
        return body.writeBytes(bytes).writeZero(-bytes.length & 3);
    }
}
