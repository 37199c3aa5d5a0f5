package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.net.MalformedException;

/** Headers and bodies that are to go into a message, beside those that its dialog gives it. */
public record Enclosures(List<Map.Entry<String, String>> headers, List<BodyPart> parts) implements Contents {
    public static final Enclosures NONE = new Enclosures(List.of(), List.of());

    public static Enclosures of(BodyPart... parts) {
        return new Enclosures(List.of(), List.of(parts));
    }

    /** Reads the headers of a URI, RFC 3261 19.1.1. A body of no stated type is taken to have the given one. */
    public static Enclosures inUri(String uri, String usualBodyType) throws MalformedException {
        Enclosures found = NONE;
        for (String field : uri.replaceFirst("^[^?]*\\??", "").split("&", -1)) {
            String[] nameAndValue = field.split("=", 2);
            try {
                if (nameAndValue.length == 2) {
                    found = found.with(nameAndValue[0], URLDecoder.decode(nameAndValue[1].replace("+", "%2B"), UTF_8));
                }
            } catch (IllegalArgumentException e) {
                throw new MalformedException("the " + nameAndValue[0] + " in a URI is badly escaped");
            }
        }
        String type = found.header("Content-Type").orElse(usualBodyType);
        Enclosures headers = found;
        return found.header("body")
                .map(body -> headers.with(new BodyPart(type, body)))
                .orElse(headers);
    }

    public Enclosures with(String name, Object value) {
        return and(new Enclosures(List.of(Map.entry(name, value.toString())), List.of()));
    }

    public Enclosures with(BodyPart part) {
        return and(of(part));
    }

    public Enclosures and(Enclosures more) {
        return new Enclosures(
                Stream.concat(headers.stream(), more.headers.stream()).toList(),
                Stream.concat(parts.stream(), more.parts.stream()).toList());
    }

    /** Writes all of this into a URI, as a REFER does with the request that it asks for. */
    public String appendTo(String uri) {
        BodyPart body = BodyPart.of(parts);
        return with("Content-Type", body.contentType()).with("body", new String(body.content(), UTF_8)).headers.stream()
                .map(header -> header.getKey() + "="
                        + URLEncoder.encode(header.getValue(), UTF_8).replace("+", "%20"))
                .collect(joining("&", uri + "?", ""));
    }

    @Override
    public Optional<String> header(String name) {
        return headers.stream()
                .filter(header -> header.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    @Override
    public Optional<byte[]> body(String mediaType) {
        return BodyPart.find(
                parts.stream().flatMap(part -> Stream.concat(Stream.of(part), part.parts().stream())), mediaType);
    }
}
