package mcptt.core.sdp;

import static java.util.stream.Collectors.joining;

import gov.nist.javax.sdp.parser.SDPAnnounceParser;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sdp.Attribute;
import javax.sdp.Connection;
import javax.sdp.Media;
import javax.sdp.MediaDescription;
import javax.sdp.SdpException;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.MediaPorts;
import org.jspecify.annotations.Nullable;

/** Finds an MCPTT call's streams in what JAIN-SDP parses. */
final class SdpReader {
    /** The lines that matter here. JAIN-SDP refuses a whole description over a flaw in any other. */
    private static final Pattern NEEDED_LINE = Pattern.compile("^(?:[mc]=|a=(?:rtpmap|fmtp|rtcp):)");

    /** JAIN-SDP would print a stack trace for such a line. */
    private static final Pattern BAD_MEDIA_LINE =
            Pattern.compile("(?m)^m=(?![\\w-]+ +\\d{1,5}(/[1-9])? +[\\w-]+(/[\\w-]+)*+( +[\\w.*-]+)++(\r|\\z))");

    private static final Pattern KEY = Pattern.compile("a=key-mgmt: ?mikey ([A-Za-z0-9+/=]{1,4096})");
    private static final Pattern OCTET_ALIGNED = Pattern.compile("(?i)\\boctet-align\\s*=\\s*1");

    private static final Pattern MODE_SET = Pattern.compile("(?i)\\bmode-set\\s*=\\s*([0-8](?:,[0-8])*+)");
    private static final Pattern OTHER_LAYOUT =
            Pattern.compile("(?i)\\b(?:crc|robust-sorting)\\s*=\\s*1|\\binterleaving\\b");

    private SdpReader() {}

    static SessionDescription read(String text) throws MalformedException {
        String needed = text.lines()
                .map(String::strip)
                .filter(NEEDED_LINE.asPredicate())
                .collect(joining("\r\n"));
        if (BAD_MEDIA_LINE.matcher(needed).find()) {
            throw new MalformedException("SDP has a media line that cannot be parsed");
        }
        try {
            var session = new SDPAnnounceParser("v=0\r\n" + needed + "\r\n").parse();
            List<MediaDescription> streams = listOf(MediaDescription.class, session.getMediaDescriptions(true));
            String key = KEY.matcher(text)
                    .results()
                    .map(line -> line.group(1))
                    .findFirst()
                    .orElse("");
            return describe(streams, session.getConnection(), key);
        } catch (ParseException | SdpException | RuntimeException e) {
            throw new MalformedException("SDP cannot be parsed");
        }
    }

    private static SessionDescription describe(
            List<MediaDescription> streams, @Nullable Connection sessionLevel, String key)
            throws SdpException, MalformedException {
        MediaDescription audio = null;
        MediaDescription floor = null;
        List<String> layout = new ArrayList<>();
        for (MediaDescription stream : streams) {
            Media media = stream.getMedia();
            String kind = media.getMediaType() + " " + media.getProtocol();
            String formats = String.join(" ", listOf(String.class, media.getMediaFormats(true)));
            if (audio == null && media.getMediaPort() > 0 && kind.matches("(?i)audio RTP/S?AVP")) {
                audio = stream;
                layout.add(SessionDescription.AUDIO);
            } else if (floor == null
                    && media.getMediaPort() > 0
                    && (kind + " " + formats).equalsIgnoreCase("application udp MCPTT")) {
                floor = stream;
                layout.add(SessionDescription.FLOOR);
            } else {
                layout.add("m=" + media.getMediaType() + " 0 " + media.getProtocol() + " " + formats);
            }
        }
        if (audio == null) {
            throw new MalformedException("SDP has no audio stream over RTP/AVP or RTP/SAVP");
        }
        InetSocketAddress voice = address(audio, sessionLevel);
        return new SessionDescription(
                voice,
                reports(audio, voice),
                amrWb(audio),
                floor == null ? Optional.empty() : Optional.of(address(floor, sessionLevel)),
                floor == null ? FloorOptions.NONE : FloorOptions.parse(attribute(floor, "fmtp", "MCPTT")),
                layout,
                new Encryption(audio.getMedia().getProtocol().equalsIgnoreCase("RTP/SAVP"), key));
    }

    /** RFC 3605. */
    private static InetSocketAddress reports(MediaDescription audio, InetSocketAddress voice) throws SdpException {
        String stated = audio.getAttribute("rtcp");
        if (stated == null) {
            return MediaPorts.reportsBeside(voice);
        }
        String[] words = stated.split(" ", -1);
        return new InetSocketAddress(
                words.length == 4 ? Addresses.parse(words[3]).orElse(voice.getAddress()) : voice.getAddress(),
                Integer.parseInt(words[0]));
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
            String parameters = attribute(audio, "fmtp", format);
            boolean usable = attribute(audio, "rtpmap", format).matches("(?i)AMR-WB/16000(/1)?")
                    && !OTHER_LAYOUT.matcher(parameters).find();
            if (usable && Integer.parseInt(format) >= 0 && Integer.parseInt(format) < 128) {
                Matcher modes = MODE_SET.matcher(parameters);
                return new AudioFormat(
                        Integer.parseInt(format),
                        OCTET_ALIGNED.matcher(parameters).find(),
                        modes.find()
                                ? Stream.of(modes.group(1).split(",", -1))
                                        .map(Integer::valueOf)
                                        .toList()
                                : List.of());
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
