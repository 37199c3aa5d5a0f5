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
    private static final Pattern END_OF_HEAD = Pattern.compile("\r?\n\r?\n");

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
                    "--%s\r\nContent-Type: %s\r\n\r\n%s\r\n".formatted(boundary, part.contentType, part.octets()));
        }
        joined.append("--").append(boundary).append("--\r\n");
        return new BodyPart(
                "multipart/mixed;boundary=" + boundary, joined.toString().getBytes(ISO_8859_1));
    }

    /** The content type without its parameters. */
    public String mediaType() {
        return contentType.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT);
    }

    Optional<byte[]> find(String mediaType) {
        return Stream.concat(Stream.of(this), parts().stream())
                .filter(part -> part.mediaType().equalsIgnoreCase(mediaType))
                .map(BodyPart::content)
                .findFirst();
    }

    List<BodyPart> parts() {
        Matcher parameter = BOUNDARY.matcher(contentType);
        if (!parameter.find()) {
            return List.of();
        }
        String boundary = Objects.requireNonNullElse(parameter.group(1), parameter.group(2));
        String[] pieces = octets().split("(?:\\A|\r?\n)--" + Pattern.quote(boundary) + "(?=--|[ \t]*\r?\n)", -1);
        List<BodyPart> parts = new ArrayList<>();
        // The first piece is the preamble, and the one that starts with "--" is the epilogue.
        for (int i = 1; i < pieces.length && !pieces[i].startsWith("--"); i++) {
            String[] headAndContent = END_OF_HEAD.split(pieces[i], 2);
            Matcher type = CONTENT_TYPE.matcher(headAndContent[0]);
            if (headAndContent.length == 2 && type.find()) {
                parts.add(new BodyPart(type.group(1).strip(), headAndContent[1].getBytes(ISO_8859_1)));
            }
        }
        return parts;
    }

    /** The content with one character for each octet, which loses nothing. */
    private String octets() {
        return new String(content, ISO_8859_1);
    }

    private static boolean occursIn(List<BodyPart> parts, String text) {
        return parts.stream().anyMatch(part -> part.octets().contains(text));
    }
}
