package mcptt.core.sdp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.MediaPorts;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.SipMessage;

/** Where and how one end of a call takes speech and floor control; off-network, the whole group does. */
public record SessionDescription(
        InetSocketAddress audio, AudioFormat format, InetSocketAddress floor, FloorOptions options) {
    public static final String MEDIA_TYPE = "application/sdp";

    public static SessionDescription of(MediaPorts ports, AudioFormat format, FloorOptions options) {
        return new SessionDescription(
                ports.audio().address(), format, ports.floor().address(), options);
    }

    /** Reads a description, which must have an AMR-WB stream and a floor control stream. */
    public static SessionDescription parse(String text) throws MalformedException {
        return SdpReader.read(text);
    }

    /** Reads the description in a message, or nothing if it has none that we can use. */
    public static Optional<SessionDescription> in(SipMessage message) {
        try {
            return Optional.of(parse(new String(message.requiredBody(MEDIA_TYPE), UTF_8)));
        } catch (MalformedException e) {
            return Optional.empty();
        }
    }

    public BodyPart toBody() {
        return new BodyPart(MEDIA_TYPE, encode(audio.getAddress()));
    }

    /** TS 24.379 6.2.1 and 10.2.1.1.2. */
    public String encode(InetAddress origin) {
        int payloadType = format.payloadType();
        boolean needsTtl =
                audio.getAddress() instanceof Inet4Address && audio.getAddress().isMulticastAddress();
        List<String> lines = new ArrayList<>(List.of(
                "v=0",
                "o=- " + audio.getPort() + " 1 " + connection(origin),
                "s=-",
                "c=" + connection(audio.getAddress()) + (needsTtl ? "/255" : ""),
                "t=0 0",
                "m=audio " + audio.getPort() + " RTP/AVP " + payloadType,
                "i=speech",
                "a=rtpmap:" + payloadType + " AMR-WB/16000",
                "a=fmtp:" + payloadType + " octet-align=" + (format.octetAligned() ? 1 : 0),
                "m=application " + floor.getPort() + " udp MCPTT"));
        if (!options.encode().isEmpty()) {
            lines.add("a=fmtp:MCPTT " + options.encode());
        }
        return String.join("\r\n", lines) + "\r\n";
    }

    private static String connection(InetAddress address) {
        return (address instanceof Inet6Address ? "IN IP6 " : "IN IP4 ") + Addresses.text(address);
    }
}
