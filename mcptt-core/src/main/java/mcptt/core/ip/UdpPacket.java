package mcptt.core.ip;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Priority;

/** A UDP datagram in an IPv4 packet (RFC 791) or in an IPv6 packet (RFC 8200) with no extension headers. */
public record UdpPacket(InetSocketAddress source, InetSocketAddress destination, ByteBuf payload) {
    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;
    private static final int UDP_HEADER = 8;
    private static final byte UDP = 17;
    private static final short DO_NOT_FRAGMENT = 0x4000;

    /** The largest payload that both IP versions can carry. */
    public static final int MAX_PAYLOAD = 65_535 - IPV4_HEADER - UDP_HEADER;

    public byte[] encode(Priority priority) {
        byte[] from = source.getAddress().getAddress();
        byte[] to = destination.getAddress().getAddress();
        int header = from.length == 4 ? IPV4_HEADER : IPV6_HEADER;
        int udpLength = UDP_HEADER + payload.readableBytes();
        // TS 24.379 asks for 255 on off-network messages.
        byte hops = (byte) (destination.getAddress().isMulticastAddress() ? 255 : 64);

        ByteBuffer out = ByteBuffer.allocate(header + udpLength);
        if (header == IPV4_HEADER) {
            out.putShort((short) (0x4500 | (priority.codePoint() << 2))).putShort((short) out.capacity());
            out.putShort((short) 0).putShort(DO_NOT_FRAGMENT);
            out.put(hops).put(UDP).putShort((short) 0).put(from).put(to);
            out.putShort(10, checksum(out.array(), 0, IPV4_HEADER, 0));
        } else {
            out.putInt(0x6000_0000 | (priority.codePoint() << 22)).putShort((short) udpLength);
            out.put(UDP).put(hops).put(from).put(to);
        }
        out.putShort((short) source.getPort()).putShort((short) destination.getPort());
        out.putShort((short) udpLength).putShort((short) 0);
        payload.getBytes(payload.readerIndex(), out.array(), out.position(), payload.readableBytes());

        // In both versions the two addresses of the pseudo-header lie just before the UDP header.
        short sum = checksum(out.array(), header - 2 * from.length, out.capacity(), UDP + udpLength);
        return out.putShort(header + 6, sum == 0 ? (short) 0xFFFF : sum).array();
    }

    /** Reads a packet. The payload shares its bytes. */
    public static UdpPacket decode(byte[] packet) throws MalformedException {
        int header = headerLength(packet);
        ByteBuf in = Unpooled.wrappedBuffer(packet);
        if (packet[isIpv6(packet) ? 6 : 9] != UDP || packet.length < header + UDP_HEADER) {
            throw new MalformedException("IP packet holds no UDP datagram");
        }
        int end = header + in.getUnsignedShort(header + 4);
        if (end < header + UDP_HEADER || end > packet.length) {
            throw new MalformedException("UDP length does not fit its packet");
        }
        return new UdpPacket(
                new InetSocketAddress(sourceOf(packet), in.getUnsignedShort(header)),
                new InetSocketAddress(destinationOf(packet), in.getUnsignedShort(header + 2)),
                in.setIndex(header + UDP_HEADER, end));
    }

    /** The source of any IP packet, UDP or not. */
    public static InetAddress sourceOf(byte[] packet) throws MalformedException {
        headerLength(packet);
        return isIpv6(packet) ? address(packet, 8, 16) : address(packet, 12, 4);
    }

    /** The destination of any IP packet, UDP or not. */
    public static InetAddress destinationOf(byte[] packet) throws MalformedException {
        headerLength(packet);
        return isIpv6(packet) ? address(packet, 24, 16) : address(packet, 16, 4);
    }

    /** The priority that any IP packet is marked with. */
    public static Priority priorityOf(byte[] packet) {
        if (packet.length < IPV4_HEADER) {
            return Priority.BACKGROUND;
        }
        int head = ((packet[0] & 0x0F) << 8) | (packet[1] & 0xFF);
        return Priority.ofCodePoint(isIpv6(packet) ? head >> 6 : (head >> 2) & 0x3F);
    }

    private static int headerLength(byte[] packet) throws MalformedException {
        if (packet.length >= IPV6_HEADER && isIpv6(packet)) {
            return IPV6_HEADER;
        }
        if (packet.length >= IPV4_HEADER && packet[0] >= 0x45 && packet[0] <= 0x4F) {
            return 4 * (packet[0] & 0x0F);
        }
        throw new MalformedException("not an IP packet");
    }

    private static boolean isIpv6(byte[] packet) {
        return packet[0] >> 4 == 6;
    }

    private static InetAddress address(byte[] packet, int offset, int length) {
        return Addresses.of(Arrays.copyOfRange(packet, offset, offset + length));
    }

    /** The Internet checksum, RFC 1071. */
    private static short checksum(byte[] bytes, int from, int to, long initial) {
        long sum = initial;
        for (int i = from; i < to; i += 2) {
            sum += ((bytes[i] & 0xFF) << 8) | (i + 1 < to ? bytes[i + 1] & 0xFF : 0);
        }
        while (sum > 0xFFFF) {
            sum = (sum & 0xFFFF) + (sum >> 16);
        }
        return (short) ~sum;
    }
}
