package mcptt.conformance.replay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mcptt.conformance.message.Message;
import mcptt.core.net.Addresses;

/** Fits captured SIP messages to a live target: its address and identifiers, and ours. */
final class Rewriter {

    private static final Pattern OWN_TOKEN = Pattern.compile(
            "(?i)(;(?:branch|tag|local-tag|remote-tag)=|^(?:call-id|i|target-dialog)[ \t]*:[ \t]*)([^;,>\\s]+)");
    private static final Pattern ADDRESSED = Pattern.compile("(?i)^(?:via|v|contact|m|route|record-route|path)[ \t]*:");
    private static final Pattern HOST =
            Pattern.compile("(?i)(SIP/2\\.0/UDP +|sips?:(?:[^@;>,\\s]+@)?)(\\[[^]]+]|[\\w.-]+)(?::(\\d+))?");
    private static final Pattern SDP_PORT = Pattern.compile("(?m)^(m=\\w+ |a=rtcp:)(\\d+)");
    private static final List<String> LEARNED = List.of("call-id", "sip-etag", "contact-uri");

    private final InetSocketAddress original;
    private final InetSocketAddress target;
    private final String suffix =
            "-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    /** What the target says where the captured party said something else. */
    private final Map<String, String> tokens = new HashMap<>();

    private final Map<String, String> capturedCallIds = new HashMap<>();
    private final Map<List<String>, Message> liveRequests = new HashMap<>();

    Rewriter(InetSocketAddress original, InetSocketAddress target) {
        this.original = original;
        this.target = target;
    }

    /** A live Call-ID, ours or the target's, as it was captured. */
    String captured(String callId) {
        return capturedCallIds.getOrDefault(callId, callId.replace(suffix, ""));
    }

    void learn(Message captured, Message live) {
        capturedCallIds.put(live.text("call-id"), captured.text("call-id"));
        if (!captured.has("status")) {
            liveRequests.put(transactionOf(captured), live);
        }
        LEARNED.stream()
                .filter(field -> captured.has(field) && live.has(field) && !captured.is("200 REGISTER"))
                .forEach(field -> tokens.put(captured.text(field), live.text(field)));
        String side = captured.has("status") ? "to" : "from";
        tokens.put(tagIn(captured.text(side)), tagIn(live.text(side)));
    }

    /**
     * Gives nothing for a response to a request that the target has not sent. Every peer's address becomes {@code own}, so
     * that the target sends to nobody else, and each port in an SDP becomes one of ours.
     */
    Optional<byte[]> rewrite(Message message, byte[] bytes, InetSocketAddress own, IntUnaryOperator mediaPort) {
        Message request = liveRequests.get(transactionOf(message));
        if (message.has("status") && request == null) {
            return Optional.empty();
        }
        String[] halves = new String(bytes, ISO_8859_1).split("\r?\n\r?\n", 2);
        List<String> lines = halves[0]
                .replaceAll("\r?\n[ \t]+", " ")
                .lines()
                .filter(line -> !line.matches("(?i)(content-length|l)[ \t]*:.*"))
                .map(line -> header(line, own))
                .collect(Collectors.toCollection(ArrayList::new));
        if (message.has("status") && request != null) {
            lines.removeIf(line -> line.matches("(?i)(via|v|cseq)[ \t]*:.*"));
            lines.addAll(
                    1, request.texts("via").stream().map(via -> "Via: " + via).toList());
            lines.add("CSeq: " + request.text("cseq"));
        }
        String body = body(halves[1], own, mediaPort);
        lines.add("Content-Length: " + body.length());
        return Optional.of((String.join("\r\n", lines) + "\r\n\r\n" + body).getBytes(ISO_8859_1));
    }

    private String header(String line, InetSocketAddress own) {
        String changed = OWN_TOKEN
                .matcher(line)
                .replaceAll(token -> Matcher.quoteReplacement(
                        token.group(1) + tokens.getOrDefault(token.group(2), token.group(2) + suffix)));
        changed = Pattern.compile("(?i)sips?:[^>\\s]+|(?<=^SIP-If-Match: )\\S+")
                .matcher(changed)
                .replaceAll(word -> Matcher.quoteReplacement(learned(word.group())));
        if (!ADDRESSED.matcher(line).find()) {
            return changed.replace(Addresses.text(original), Addresses.text(target));
        }
        changed = changed.replaceAll("(?i)SIP/2\\.0/(TCP|TLS)", "SIP/2.0/UDP")
                .replaceAll("(?i);(transport=\\w+|received=[^;,]+)", "");
        return HOST.matcher(changed).replaceAll(host -> {
            String named = host.group(2) + ":" + requireNonNullElse(host.group(3), "5060");
            boolean isTarget = named.equals(Addresses.text(original)) && !line.regionMatches(true, 0, "v", 0, 1);
            return Matcher.quoteReplacement(host.group(1) + Addresses.text(isTarget ? target : own));
        });
    }

    /** A session identity may have parameters of its own behind it. */
    private String learned(String word) {
        String stem = word.replaceFirst(";method=.*", "");
        return tokens.getOrDefault(stem, stem) + word.substring(stem.length());
    }

    /** A part's own length would no longer be true, and is not needed. */
    private String body(String text, InetSocketAddress own, IntUnaryOperator mediaPort) {
        String address =
                (own.getAddress() instanceof Inet6Address ? "IN IP6 " : "IN IP4 ") + Addresses.text(own.getAddress());
        String moved =
                text.replaceAll("(?im)^content-length[ \t]*:.*\r?\n", "").replaceAll("IN IP[46] [\\w.:]+", address);
        return SDP_PORT.matcher(moved)
                .replaceAll(port -> port.group(1)
                        + (port.group(2).matches("0|\\d{6,}")
                                ? port.group(2)
                                : mediaPort.applyAsInt(Integer.parseInt(port.group(2)))));
    }

    private static List<String> transactionOf(Message message) {
        return List.of(message.text("call-id"), message.text("cseq"));
    }

    private static String tagIn(String address) {
        return address.replaceFirst("(?i).*;tag=([^;]+).*|.*", "$1");
    }
}
