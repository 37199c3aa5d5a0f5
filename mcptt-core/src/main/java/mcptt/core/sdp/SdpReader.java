package mcptt.core.sdp;

import static java.util.stream.Collectors.joining;

import gov.nist.javax.sdp.parser.SDPAnnounceParser;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.sdp.Attribute;
import javax.sdp.Connection;
import javax.sdp.Media;
import javax.sdp.MediaDescription;
import javax.sdp.SdpException;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import org.jspecify.annotations.Nullable;

/** Finds an MCPTT call's two streams in what JAIN-SDP parses. */
final class SdpReader {
    /** The lines that matter here. JAIN-SDP refuses a whole description over a flaw in any other. */
    private static final Pattern NEEDED_LINE = Pattern.compile("^(?:[mc]=|a=(?:rtpmap|fmtp):)");

    private static final Pattern OCTET_ALIGNED = Pattern.compile("(?i)\\boctet-align\\s*=\\s*1");

    private SdpReader() {}

    static SessionDescription read(String text) throws MalformedException {
        String needed = text.lines()
                .map(String::strip)
                .filter(NEEDED_LINE.asPredicate())
                .collect(joining("\r\n"));
        try {
            var session = new SDPAnnounceParser("v=0\r\n" + needed + "\r\n").parse();
            List<MediaDescription> streams = listOf(MediaDescription.class, session.getMediaDescriptions(true));
            MediaDescription audio = stream(streams, "audio", "RTP/AVP");
            MediaDescription floor = stream(streams, "application", "udp");
            return new SessionDescription(
                    address(audio, session.getConnection()),
                    amrWb(audio),
                    address(floor, session.getConnection()),
                    FloorOptions.parse(attribute(floor, "fmtp", "MCPTT")));
        } catch (ParseException | SdpException | RuntimeException e) {
            throw new MalformedException("SDP cannot be parsed");
        }
    }

    private static MediaDescription stream(List<MediaDescription> streams, String type, String protocol)
            throws SdpException, MalformedException {
        for (MediaDescription stream : streams) {
            Media media = stream.getMedia();
            if (media.getMediaType().equals(type)
                    && media.getProtocol().equalsIgnoreCase(protocol)
                    && media.getMediaPort() > 0) {
                return stream;
            }
        }
        throw new MalformedException("SDP has no " + type + " stream over " + protocol);
    }

    private static InetSocketAddress address(MediaDescription stream, @Nullable Connection sessionLevel)
            throws SdpException, MalformedException {
        Connection connection = stream.getConnection() != null ? stream.getConnection() : sessionLevel;
        InetAddress address = Addresses.parse(connection == null ? "" : connection.getAddress())
                .orElseThrow(() -> new MalformedException("SDP gives no IP address"));
        return new InetSocketAddress(address, stream.getMedia().getMediaPort());
    }

    private static AudioFormat amrWb(MediaDescription audio) throws SdpException, MalformedException {
        for (String format : listOf(String.class, audio.getMedia().getMediaFormats(true))) {
            boolean amrWb =
                    attribute(audio, "rtpmap", format).toUpperCase(Locale.ROOT).startsWith("AMR-WB/16000");
            if (amrWb && Integer.parseInt(format) >= 0 && Integer.parseInt(format) < 128) {
                boolean octetAligned =
                        OCTET_ALIGNED.matcher(attribute(audio, "fmtp", format)).find();
                return new AudioFormat(Integer.parseInt(format), octetAligned);
            }
        }
        throw new MalformedException("SDP offers no AMR-WB");
    }

    /** What follows {@code a=name:format}, or the empty string. */
    private static String attribute(MediaDescription stream, String name, String format) throws SdpException {
        for (Attribute attribute : listOf(Attribute.class, stream.getAttributes(true))) {
            if (attribute.getName().equals(name)
                    && attribute.hasValue()
                    && attribute.getValue().startsWith(format + " ")) {
                return attribute.getValue().substring(format.length()).strip();
            }
        }
        return "";
    }

    private static <T> List<T> listOf(Class<T> type, List<?> untyped) {
        return untyped.stream().map(type::cast).toList();
    }
}
