package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parameters of a digest challenge or of its answer, RFC 7616 and RFC 8760. */
public record Digest(Map<String, String> parameters) {
    /** The strongest first. */
    public static final List<String> ALGORITHMS = List.of("SHA-256", "MD5");

    private static final Pattern PARAMETER =
            Pattern.compile("([\\w-]{1,20})\\s{0,4}=\\s{0,4}(?:\"([^\"]*)\"|([^,\\s\"]*))");

    /** Those of a header's values that are digests with an algorithm that we know. */
    public static List<Digest> in(SipMessage message, String header) {
        return message.headers(header).stream()
                .filter(value -> value.regionMatches(true, 0, "Digest", 0, "Digest".length()))
                .map(value -> new Digest(PARAMETER
                        .matcher(value)
                        .results()
                        .collect(Collectors.toMap(
                                each -> each.group(1).toLowerCase(Locale.ROOT),
                                each -> requireNonNullElse(each.group(2), each.group(3)),
                                (first, second) -> first))))
                .filter(digest -> ALGORITHMS.contains(digest.algorithm()))
                .toList();
    }

    /** A parameter, or the empty string. */
    public String get(String name) {
        return parameters.getOrDefault(name, "");
    }

    public String algorithm() {
        return parameters.getOrDefault("algorithm", "MD5").toUpperCase(Locale.ROOT);
    }

    /** What the response must be, by the other parameters. Without a qop it is that of RFC 2069. */
    public String response(String method, String password) {
        String secret = hash(get("username"), get("realm"), password);
        String request = hash(method, get("uri"));
        return get("qop").isEmpty()
                ? hash(secret, get("nonce"), request)
                : hash(secret, get("nonce"), get("nc"), get("cnonce"), get("qop"), request);
    }

    /** The value of the header that answers this challenge for the nth time. */
    public String answer(String user, String password, String method, String uri, int count, String ownNonce) {
        Map<String, String> own = new LinkedHashMap<>();
        own.put("username", user);
        Stream.of("realm", "nonce", "opaque").filter(parameters::containsKey).forEach(name -> own.put(name, get(name)));
        own.put("uri", uri);
        own.put("algorithm", algorithm());
        if (!get("qop").isEmpty()) {
            own.put("qop", "auth");
            own.put("nc", "%08x".formatted(count));
            own.put("cnonce", ownNonce);
        }
        own.put("response", new Digest(own).response(method, password));
        return own.entrySet().stream()
                .map(each -> each.getKey().matches("algorithm|qop|nc")
                        ? each.toString()
                        : each.getKey() + "=\"" + each.getValue() + "\"")
                .collect(joining(", ", "Digest ", ""));
    }

    private String hash(String... parts) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance(algorithm())
                            .digest(String.join(":", parts).getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
