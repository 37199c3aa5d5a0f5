package mcptt.conformance.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcptt.core.floor.FloorCodec;
import mcptt.core.monp.MonpCodec;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.RtcpReport;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sip.SipMessage;

/** Tells the protocols apart, and decodes a payload in one of them. */
public final class Dissector {
    private static final Pattern SIP_START = Pattern.compile("SIP/2\\.0 \\d{3}|[A-Z]{3,12} (?i:sips?|tel|urn):");
    private static final int SIP_START_BYTES = 24;
    private static final byte RTCP_APP = (byte) 204;

    private Dissector() {}

    /** Knows SIP and floor control by their bytes and MONP by its port. Only an SDP can tell where voice is. */
    public static Optional<Protocol> recognise(Packet packet, boolean onMediaPort) {
        byte[] bytes = packet.payload();
        ByteBuf buffer = Unpooled.wrappedBuffer(bytes);
        if (RtpPacket.isVersion2(buffer)
                && bytes.length >= 12
                && bytes[1] == RTCP_APP
                && new String(bytes, 8, 4, ISO_8859_1).matches("MCP[TC]")) {
            return Optional.of(Protocol.FLOOR);
        } else if (packet.to().getPort() == MonpCodec.PORT) {
            return Optional.of(Protocol.MONP);
        } else if (onMediaPort && RtpPacket.isVersion2(buffer)) {
            return Optional.of(RtpPacket.isRtp(buffer) ? Protocol.RTP : Protocol.RTCP);
        }
        return startsAsSip(new String(bytes, 0, Math.min(bytes.length, SIP_START_BYTES), ISO_8859_1))
                ? Optional.of(Protocol.SIP)
                : Optional.empty();
    }

    public static boolean startsAsSip(CharSequence text) {
        return SIP_START.matcher(text).lookingAt();
    }

    /** The messages in a packet that came to one of our own ports, where anything may be voice. */
    public static List<Message> decode(Packet packet) {
        return recognise(packet, true)
                .map(protocol -> decode(protocol, packet.payload()))
                .orElse(List.of());
    }

    /** Gives one message, or several where floor control has put several in a datagram. */
    public static List<Message> decode(Protocol protocol, byte[] payload) {
        ByteBuf bytes = Unpooled.wrappedBuffer(payload);
        try {
            return switch (protocol) {
                case SIP -> List.of(SipFields.of(SipMessage.decode(payload)));
                case MONP -> List.of(MonpFields.of(MonpCodec.decode(bytes)));
                case RTP -> List.of(voice(new RtpPacket().wrap(bytes)));
                case RTCP ->
                    Stream.concat(RtcpReport.decode(bytes).map(Dissector::report).stream(), floor(bytes))
                            .toList();
                case FLOOR -> floor(bytes).toList();
                case NOTICE -> List.of();
            };
        } catch (MalformedException e) {
            return List.of(new Message(protocol, Message.MALFORMED).add("error", String.valueOf(e.getMessage())));
        }
    }

    private static Stream<Message> floor(ByteBuf bytes) throws MalformedException {
        return FloorCodec.decode(bytes).stream().map(FloorFields::of);
    }

    private static Message voice(RtpPacket packet) {
        return new Message(Protocol.RTP, packet.isKeepAlive() ? "RTP keep-alive" : "RTP")
                .add("ssrc", Integer.toUnsignedLong(packet.ssrc()))
                .add("payload-type", packet.payloadType())
                .add("marker", packet.bytes().getByte(1) < 0)
                .add("sequence", packet.sequence())
                .add("timestamp", Integer.toUnsignedLong(packet.timestamp()))
                .add(
                        "payload",
                        ByteBufUtil.hexDump(
                                packet.bytes(),
                                packet.payloadStart(),
                                packet.bytes().writerIndex() - packet.payloadStart()));
    }

    private static Message report(RtcpReport report) {
        Message message = new Message(
                        Protocol.RTCP, report.sent().isPresent() ? "RTCP sender report" : "RTCP receiver report")
                .add("ssrc", Integer.toUnsignedLong(report.ssrc()));
        report.sent().ifPresent(sent -> message.add("packets", sent.packets()).add("octets", sent.octets()));
        report.blocks()
                .forEach(block -> message.add("source", Integer.toUnsignedLong(block.ssrc()))
                        .add("fraction-lost", block.fractionLost())
                        .add("lost", block.lost())
                        .add("highest-sequence", block.highestSequence())
                        .add("jitter", block.jitter()));
        return message;
    }
}
