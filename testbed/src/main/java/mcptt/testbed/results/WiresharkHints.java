package mcptt.testbed.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import mcptt.core.ip.UdpPacket;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpCodec;
import mcptt.core.monp.MonpMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Priority;
import mcptt.core.sdp.SessionDescription;

/**
 * Wireshark takes a port for RTP only once it has seen an SDP that says so, and it cannot read the MONP messages that
 * carry an off-network call's. So each such SDP is repeated for it, once, as a session announcement (RFC 2974).
 */
final class WiresharkHints {
    private static final int SAP_PORT = 9875;
    private static final int SAP_VERSION_1 = 0x20;
    private static final int SAP_IPV6 = 0x10;

    private final Set<String> given = new HashSet<>();

    /** The hint for an IP packet, if it announces a call whose SDP is new. */
    Optional<byte[]> after(byte[] ipPacket) {
        try {
            UdpPacket udp = UdpPacket.decode(ipPacket);
            if (udp.destination().getPort() != MonpCodec.PORT) {
                return Optional.empty();
            }
            MonpMessage message = MonpCodec.decode(udp.payload());
            boolean isNew = message.has(Element.SDP) && given.add(message.get(Element.SDP));
            return isNew ? Optional.of(announcement(udp, message.get(Element.SDP))) : Optional.empty();
        } catch (MalformedException e) {
            return Optional.empty();
        }
    }

    private byte[] announcement(UdpPacket original, String sdp) {
        InetAddress origin = original.source().getAddress();
        ByteBuf sap = Unpooled.buffer()
                .writeByte(SAP_VERSION_1 | (origin instanceof Inet6Address ? SAP_IPV6 : 0))
                .writeByte(0)
                .writeShort(given.size())
                .writeBytes(origin.getAddress())
                .writeBytes((SessionDescription.MEDIA_TYPE + "\0" + sdp).getBytes(UTF_8));
        return new UdpPacket(
                        new InetSocketAddress(origin, SAP_PORT),
                        new InetSocketAddress(original.destination().getAddress(), SAP_PORT),
                        sap)
                .encode(Priority.BACKGROUND);
    }
}
