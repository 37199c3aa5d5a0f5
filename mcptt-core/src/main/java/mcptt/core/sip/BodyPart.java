package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A message body or one part of it. Multipart bodies (RFC 2046 5.1) are joined and split as bytes. */
public record BodyPart(String contentType, byte[] content) {
    private static final Pattern BOUNDARY = Pattern.compile("(?i);\\s*boundary\\s*=\\s*(?:\"([^\"]+)\"|([^;\\s]+))");
    private static final Pattern CONTENT_TYPE = Pattern.compile("(?im)^(?:content-type|c)[ \t]*:(.*)$");
    private static final Pattern AFTER_BOUNDARY = Pattern.compile("--|[ \t]*\r?\n");

    public BodyPart(String contentType, String text) {
        this(contentType, text.getBytes(UTF_8));
    }

    /** Makes one body of one part or more. */
    static BodyPart of(List<BodyPart> parts) {
        return parts.size() == 1 ? parts.get(0) : multipart(parts);
    }

    static BodyPart multipart(List<BodyPart> parts) {
        String boundary = "part";
        while (occursIn(parts, "--" + boundary)) {
            boundary += "x";
        }
        StringBuilder joined = new StringBuilder();
        for (BodyPart part : parts) {
            joined.append(
                    "--" + boundary + "\r\nContent-Type: " + part.contentType + "\r\n\r\n" + part.octets() + "\r\n");
        }
        joined.append("--").append(boundary).append("--\r\n");
        return new BodyPart(
                "multipart/mixed;boundary=" + boundary, joined.toString().getBytes(ISO_8859_1));
    }

    /** The content type without its parameters. */
    public String mediaType() {
        return contentType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    static Optional<byte[]> find(Stream<BodyPart> parts, String mediaType) {
        return parts.filter(part -> part.mediaType().equalsIgnoreCase(mediaType))
                .map(BodyPart::content)
                .findFirst();
    }

    /** Where the content behind the first empty line starts, or -1. */
    static int endOfHead(String text) {
        for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            if (text.startsWith("\n", at + 1) || text.startsWith("\r\n", at + 1)) {
                return text.indexOf('\n', at + 1) + 1;
            }
        }
        return -1;
    }

    List<BodyPart> parts() {
        Matcher parameter = BOUNDARY.matcher(contentType);
        if (!parameter.find()) {
            return List.of();
        }
        String delimiter = "\n--" + Objects.requireNonNullElse(parameter.group(1), parameter.group(2));
        String text = "\n" + octets();
        List<BodyPart> parts = new ArrayList<>();
        int start = next(delimiter, text, 0) + delimiter.length();
        while (start < text.length() && !text.startsWith("--", start)) {
            int end = next(delimiter, text, start);
            boolean crlf = end < text.length() && text.charAt(end - 1) == '\r';
            String piece = text.substring(start, Math.max(start, crlf ? end - 1 : end));
            int content = endOfHead(piece);
            Matcher type = CONTENT_TYPE.matcher(piece).region(0, Math.max(0, content));
            if (type.find()) {
                parts.add(new BodyPart(
                        type.group(1).strip(), piece.substring(content).getBytes(ISO_8859_1)));
            }
            start = end + delimiter.length();
        }
        return parts;
    }

    /** Where a delimiter next stands on a line of its own, or else the text's end. */
    private static int next(String delimiter, String text, int from) {
        Matcher rest = AFTER_BOUNDARY.matcher(text);
        int at = text.indexOf(delimiter, from);
        while (at >= 0 && !rest.region(at + delimiter.length(), text.length()).lookingAt()) {
            at = text.indexOf(delimiter, at + 1);
        }
        return at < 0 ? text.length() : at;
    }

    /** The content with one character for each octet, which loses nothing. */
    private String octets() {
        return new String(content, ISO_8859_1);
    }

    private static boolean occursIn(List<BodyPart> parts, String text) {
        return parts.stream().anyMatch(part -> part.octets().contains(text));
    }
}
