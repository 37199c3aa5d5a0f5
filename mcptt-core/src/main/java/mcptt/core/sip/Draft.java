package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import mcptt.core.net.MalformedException;

/** A SIP message being written. */
public final class Draft {
    private static final Map<Integer, String> REASONS = Map.ofEntries(
            Map.entry(100, "Trying"),
            Map.entry(180, "Ringing"),
            Map.entry(183, "Session Progress"),
            Map.entry(200, "OK"),
            Map.entry(401, "Unauthorized"),
            Map.entry(400, "Bad Request"),
            Map.entry(403, "Forbidden"),
            Map.entry(404, "Not Found"),
            Map.entry(405, "Method Not Allowed"),
            Map.entry(408, "Request Timeout"),
            Map.entry(412, "Conditional Request Failed"),
            Map.entry(420, "Bad Extension"),
            Map.entry(422, "Session Interval Too Small"),
            Map.entry(480, "Temporarily Unavailable"),
            Map.entry(481, "Call/Transaction Does Not Exist"),
            Map.entry(486, "Busy Here"),
            Map.entry(487, "Request Terminated"),
            Map.entry(488, "Not Acceptable Here"),
            Map.entry(489, "Bad Event"),
            Map.entry(491, "Request Pending"),
            Map.entry(500, "Server Internal Error"),
            Map.entry(513, "Message Too Large"),
            Map.entry(503, "Service Unavailable"));

    private final StringBuilder head = new StringBuilder();
    private byte[] body = {};

    private Draft(String startLine) {
        line(startLine);
    }

    public static Draft request(String method, String uri) {
        return new Draft(method + " " + uri + " SIP/2.0");
    }

    /** Starts a response, RFC 3261 8.2.6.2. The tag is used if it is not empty and the request's To has none. */
    public static Draft response(int status, SipMessage request, List<String> vias, String tag) {
        boolean addTag = request.toTag().isEmpty() && !tag.isEmpty();
        return new Draft("SIP/2.0 " + status + " " + requireNonNull(REASONS.get(status)))
                .headers("Via", vias)
                .copy("From", request)
                .header("To", request.header("To").orElseThrow() + (addTag ? ";tag=" + tag : ""))
                .copy("Call-ID", request)
                .copy("CSeq", request);
    }

    public Draft header(String name, Object value) {
        line(name + ": " + value);
        return this;
    }

    public Draft headers(String name, List<String> values) {
        values.forEach(value -> header(name, value));
        return this;
    }

    Draft copy(String name, SipMessage from) {
        return headers(name, from.headers(name));
    }

    /** Sets the body. Several parts go into one multipart body. */
    public Draft body(BodyPart... parts) {
        BodyPart whole = BodyPart.of(List.of(parts));
        body = whole.content();
        return header("Content-Type", whole.contentType());
    }

    public Draft enclose(Enclosures content) {
        content.headers().forEach(header -> header(header.getKey(), header.getValue()));
        return content.parts().isEmpty() ? this : body(content.parts().toArray(BodyPart[]::new));
    }

    String method() {
        return head.substring(0, head.indexOf(" "));
    }

    String uri() {
        return head.toString().split(" ", 3)[1];
    }

    Draft duplicate() {
        Draft copy = new Draft("");
        copy.head.replace(0, copy.head.length(), head.toString());
        copy.body = body;
        return copy;
    }

    /** The same request for a new transaction. */
    Draft renewed(String branch, long sequence) {
        Draft copy = duplicate();
        copy.head.replace(
                0,
                head.length(),
                head.toString()
                        .replaceFirst(";branch=\\w+", ";branch=" + branch)
                        .replaceFirst("\nCSeq: \\d+", "\nCSeq: " + sequence));
        return copy;
    }

    public byte[] encode() {
        byte[] text = (head + "Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8);
        return ByteBuffer.allocate(text.length + body.length)
                .put(text)
                .put(body)
                .array();
    }

    SipMessage build() {
        try {
            return SipMessage.decode(encode());
        } catch (MalformedException e) {
            throw new IllegalStateException(e.getMessage() + " in\n" + head, e);
        }
    }

    /** No value can end its line and start a header of its own. */
    private void line(String text) {
        head.append(text.replace('\r', ' ').replace('\n', ' ')).append("\r\n");
    }
}
