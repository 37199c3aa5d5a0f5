package mcptt.core.sdp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mcptt.core.floor.FieldValues;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.MediaPorts;
import mcptt.core.sip.Contents;

/**
 * Where and how one end of a call takes speech and floor control; off-network, the whole group does.
 *
 * @param reports where RTCP goes
 * @param floor absent in a call without floor control
 * @param streams the media lines in their order: {@link #AUDIO}, {@link #FLOOR}, or the line that declines another
 */
public record SessionDescription(
        InetSocketAddress audio,
        InetSocketAddress reports,
        AudioFormat format,
        Optional<InetSocketAddress> floor,
        FloorOptions options,
        List<String> streams,
        Encryption encryption) {
    public static final String MEDIA_TYPE = "application/sdp";

    static final String AUDIO = "audio";
    static final String FLOOR = "floor";

    /** Describes a block of {@link MediaPorts} by the first of them. */
    public static SessionDescription of(InetSocketAddress audio, AudioFormat format, FloorOptions options) {
        return new SessionDescription(
                audio,
                MediaPorts.reportsBeside(audio),
                format,
                Optional.of(MediaPorts.floorBeside(audio)),
                options,
                List.of(AUDIO, FLOOR),
                Encryption.OFF);
    }

    /** Reads a description, which must have an AMR-WB stream. */
    public static SessionDescription parse(String text) throws MalformedException {
        return SdpReader.read(text);
    }

    public static SessionDescription required(Contents message) throws MalformedException {
        return parse(new String(message.requiredBody(MEDIA_TYPE), UTF_8));
    }

    /** Reads the description in a message, or nothing if it has none that we can use. */
    public static Optional<SessionDescription> in(Contents message) {
        try {
            return Optional.of(required(message));
        } catch (MalformedException e) {
            return Optional.empty();
        }
    }

    public Optional<InetSocketAddress> addressOf(Flow flow) {
        return switch (flow) {
            case VOICE -> Optional.of(audio);
            case REPORTS -> Optional.of(reports);
            case FLOOR -> floor;
        };
    }

    public SessionDescription withoutFloorControl() {
        return new SessionDescription(
                audio, reports, format, Optional.empty(), FloorOptions.NONE, List.of(AUDIO), encryption);
    }

    public SessionDescription with(FloorOptions other) {
        return new SessionDescription(audio, reports, format, floor, other, streams, encryption);
    }

    public SessionDescription with(Encryption other) {
        return new SessionDescription(audio, reports, format, floor, options, streams, other);
    }

    /** Makes this the answer to an offer: in its format, and with a line for each of its lines (RFC 3264 6). */
    public SessionDescription answering(SessionDescription offer) {
        return new SessionDescription(
                audio,
                reports,
                offer.format,
                offer.floor.flatMap(offered -> floor),
                options,
                offer.streams,
                encryption);
    }

    /** The numbers, from 1, of the audio line and the floor control line. */
    public FieldValues.MediaStreams lineNumbers() {
        return new FieldValues.MediaStreams(streams.indexOf(AUDIO) + 1, streams.indexOf(FLOOR) + 1);
    }

    /** TS 24.379 6.2.1 and 10.2.1.1.2. */
    public String encode(InetAddress origin, int version) {
        boolean needsTtl =
                audio.getAddress() instanceof Inet4Address && audio.getAddress().isMulticastAddress();
        List<String> lines = new ArrayList<>(List.of(
                "v=0",
                "o=- " + audio.getPort() + " " + version + " " + connection(origin),
                "s=-",
                "c=" + connection(audio.getAddress()) + (needsTtl ? "/255" : ""),
                "t=0 0"));
        if (!encryption.key().isEmpty()) {
            lines.add("a=key-mgmt:mikey " + encryption.key());
        }
        for (String stream : streams) {
            lines.addAll(
                    switch (stream) {
                        case AUDIO -> audioLines();
                        case FLOOR -> floorLines();
                        default -> List.of(stream);
                    });
        }
        return String.join("\r\n", lines) + "\r\n";
    }

    private List<String> audioLines() {
        int type = format.payloadType();
        List<String> lines = new ArrayList<>(List.of(
                "m=audio " + audio.getPort() + (encryption.on() ? " RTP/SAVP " : " RTP/AVP ") + type,
                "i=speech",
                "a=rtpmap:" + type + " AMR-WB/16000",
                "a=fmtp:" + type + " " + format.parameters()));
        if (!reports.equals(MediaPorts.reportsBeside(audio))) {
            lines.add("a=rtcp:" + reports.getPort());
        }
        return lines;
    }

    private List<String> floorLines() {
        String media = "m=application " + floor.map(InetSocketAddress::getPort).orElse(0) + " udp MCPTT";
        return floor.isEmpty() || options.encode().isEmpty()
                ? List.of(media)
                : List.of(media, "a=fmtp:MCPTT " + options.encode());
    }

    private static String connection(InetAddress address) {
        return (address instanceof Inet6Address ? "IN IP6 " : "IN IP4 ") + Addresses.text(address);
    }
}
