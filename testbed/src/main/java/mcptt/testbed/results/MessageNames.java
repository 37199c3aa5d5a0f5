package mcptt.testbed.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mcptt.client.fallback.Presence;
import mcptt.core.floor.FloorCodec;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.ip.UdpPacket;
import mcptt.core.monp.MonpCodec;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;
import mcptt.core.rtp.RtcpReport;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sip.SipEndpoint;
import mcptt.relay.mesh.Envelope;
import mcptt.testbed.scenario.Scenario;

/** Names packets for messages.csv, from their bytes. */
public final class MessageNames {
    private static final String VOICE = "RTP";

    private static final int IPV4_AND_UDP_BYTES = 28;
    private static final int IPV6_AND_UDP_BYTES = 48;
    private static final int RTP_VERSION_2 = 0x80;
    private static final byte RTCP_APP = (byte) 204;
    private static final String UNKNOWN = "unknown";
    private static final Pattern REQUEST = Pattern.compile("([A-Z]+) ");
    private static final Pattern RESPONSE = Pattern.compile("SIP/2\\.0 (\\d+ [A-Za-z /]*)");
    private static final Pattern SEQUENCE = Pattern.compile("\nCSeq: *\\d+ +([A-Z]+)");

    private MessageNames() {}

    /** Whether a frame holds an IP packet of call control or floor control, and not voice or a report on it. */
    public static boolean isControl(Frame frame) {
        byte[] packet = ipPacketIn(frame);
        int start = payloadStart(packet);
        return packet.length > start + 1 && ((packet[start] & 0xC0) != RTP_VERSION_2 || packet[start + 1] == RTCP_APP);
    }

    /** Looks at two octets only, since most packets are voice. RTCP's types lie in a range that RTP leaves free. */
    static boolean isVoice(byte[] packet) {
        int start = payloadStart(packet);
        return packet.length >= start + RtpPacket.HEADER
                && (packet[start] & 0xC0) == RTP_VERSION_2
                && (packet[start + 1] & 0x60) != 0x40;
    }

    private static int payloadStart(byte[] packet) {
        return packet.length > 0 && packet[0] >> 4 == 6 ? IPV6_AND_UDP_BYTES : IPV4_AND_UDP_BYTES;
    }

    /** Empty if the frame holds none. */
    static byte[] ipPacketIn(Frame frame) {
        try {
            return switch (frame.kind()) {
                case NETWORK, SIDELINK -> frame.payload();
                case RELAYED -> {
                    Envelope envelope = Envelope.decode(frame.payload());
                    yield envelope.kind() == Frame.Kind.SIDELINK ? envelope.payload() : new byte[0];
                }
                default -> new byte[0];
            };
        } catch (MalformedException e) {
            return new byte[0];
        }
    }

    static String of(byte[] ipPacket) {
        try {
            UdpPacket udp = UdpPacket.decode(ipPacket);
            return switch (udp.destination().getPort()) {
                case SipEndpoint.PORT -> sip(udp.payload().toString(ISO_8859_1));
                case Scenario.OFF_NETWORK_AUDIO_PORT + Presence.PORT_OFFSET ->
                    udp.payload().toString(ISO_8859_1).startsWith("WANT") ? "Bridge wanted" : "Bridge offered";
                case MonpCodec.PORT -> MonpCodec.decode(udp.payload()).type().label();
                default -> RtpPacket.isRtp(udp.payload()) ? VOICE : floor(udp.payload());
            };
        } catch (MalformedException e) {
            return UNKNOWN;
        }
    }

    private static String sip(String text) {
        Matcher request = REQUEST.matcher(text);
        if (request.lookingAt()) {
            return request.group(1);
        }
        Matcher response = RESPONSE.matcher(text);
        Matcher sequence = SEQUENCE.matcher(text);
        return response.lookingAt() && sequence.find(Math.max(0, text.indexOf("\nCSeq:")))
                ? response.group(1) + " (" + sequence.group(1) + ")"
                : UNKNOWN;
    }

    private static String floor(ByteBuf payload) throws MalformedException {
        if (FloorCodec.isEncrypted(payload)) {
            return FloorCodec.typeInHeader(payload).map(FloorMessageType::label).orElse("SRTCP");
        }
        List<FloorMessage> messages = FloorCodec.decode(payload);
        return messages.isEmpty()
                ? RtcpReport.decode(payload)
                        .map(report -> report.sent().isPresent() ? "RTCP sender report" : "RTCP receiver report")
                        .orElse(UNKNOWN)
                : messages.stream().map(message -> message.type().label()).collect(joining(" + "));
    }
}
