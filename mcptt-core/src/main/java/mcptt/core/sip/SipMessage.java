package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sip.header.ContactHeader;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import org.jspecify.annotations.Nullable;

/** A request or a response. JAIN-SIP parses its head, and its body stays bytes. */
public final class SipMessage implements Contents {
    /** The expiry that MCPTT asks for to mean "until further notice". It does not fit an {@code int}. */
    public static final long FOREVER_SECONDS = 4_294_967_295L;

    /** The limits of a message, and of its start line and headers. */
    public static final int LONGEST_BYTES = 1 << 20;

    static final int LONGEST_HEAD_BYTES = 1 << 15;

    private static final Pattern SECONDS = Pattern.compile("\\d{1,18}");

    private static final Pattern CONTENT_LENGTH = Pattern.compile("(?i)\n(?:content-length|l)[ \t]*:[ \t]*(\\d{1,9})");
    private static final Pattern WARNING = Pattern.compile("399\\s+\\S+\\s+\"(.*)\"");

    /** The compact forms that JAIN-SIP does not expand. */
    private static final Map<String, String> COMPACT = Map.of("session-expires", "x", "refer-to", "r");

    private final byte[] bytes;
    private final SIPMessage head;
    private final List<String> unparsedHeaders;
    private final byte[] body;
    private final boolean tooLong;
    private @Nullable List<BodyPart> parts;

    private SipMessage(byte[] bytes, SIPMessage head, List<String> unparsedHeaders, byte[] body, boolean tooLong) {
        this.tooLong = tooLong;
        this.bytes = bytes;
        this.head = head;
        this.unparsedHeaders = unparsedHeaders;
        this.body = body;
    }

    public static SipMessage decode(byte[] datagram) throws MalformedException {
        int end = BodyPart.endOfHead(new String(datagram, ISO_8859_1));
        if (end < 0 || end > LONGEST_HEAD_BYTES) {
            throw new MalformedException("SIP message has no end of headers within " + LONGEST_HEAD_BYTES + " octets");
        }
        List<String> unparsed = new ArrayList<>();
        SIPMessage head = HeadParser.parse(Arrays.copyOf(datagram, end), unparsed);
        int available = datagram.length - end;
        int stated = statedLength(new String(datagram, 0, end, ISO_8859_1), available);
        if (stated > LONGEST_BYTES) {
            return new SipMessage(datagram, head, unparsed, new byte[0], true);
        } else if (stated > available) {
            throw new MalformedException("SIP body is shorter than its Content-Length");
        }
        return new SipMessage(datagram, head, unparsed, Arrays.copyOfRange(datagram, end, end + stated), false);
    }

    /** Over UDP, a message without Content-Length runs to the end of its datagram (RFC 3261 18.3). */
    private static int statedLength(String head, int available) {
        Matcher length = CONTENT_LENGTH.matcher(head);
        return length.find() ? Integer.parseInt(length.group(1)) : available;
    }

    /** How many octets the first message of a stream takes, or the largest int if its head is not yet whole. */
    public static int lengthOfFirst(String stream) {
        int end = BodyPart.endOfHead(stream);
        if (end < 0) {
            return Integer.MAX_VALUE;
        }
        int stated = statedLength(stream.substring(0, end), 0);
        return end + (stated > LONGEST_BYTES ? 0 : stated);
    }

    /** Whether the body is beyond the limit, and so has been left out. */
    boolean isTooLong() {
        return tooLong;
    }

    public boolean isRequest() {
        return head instanceof SIPRequest;
    }

    /** The method of a request, or of the request that a response answers. */
    public String method() {
        return head.getCSeq().getMethod();
    }

    public String requestUri() {
        return ((SIPRequest) head).getRequestURI().toString();
    }

    public int status() {
        return ((SIPResponse) head).getStatusCode();
    }

    public boolean isSuccess() {
        return status() / 100 == 2;
    }

    /** Whether a response in a dialog shows that the peer has it no more, RFC 3261 12.2.1.2. */
    public boolean endsDialog() {
        return status() == 481 || status() == 408;
    }

    /** Whether a NOTIFY is its subscription's last. */
    public boolean endsSubscription() {
        return header("Subscription-State").orElse("").startsWith("terminated");
    }

    /** Whether a response shows that our request was seen at another address than ours, RFC 3581. */
    public boolean showsTranslation() {
        Via via = topVia();
        boolean otherPort = via.getTransport().equalsIgnoreCase("UDP")
                && via.getParameter("rport") != null
                && !via.getParameter("rport").matches("|" + via.getPort());
        return otherPort
                || (via.getReceived() != null
                        && !Addresses.parse(via.getReceived()).equals(Addresses.parse(via.getHost())));
    }

    /** The text of a response's warning, which in TS 24.379 4.4 starts with a code, or the empty string. */
    public String warning() {
        return headers("Warning").stream()
                .map(WARNING::matcher)
                .filter(Matcher::matches)
                .map(text -> text.group(1))
                .findFirst()
                .orElse("");
    }

    /** A response's warning, or else its reason phrase. */
    public String explanation() {
        return warning().isEmpty() ? Objects.requireNonNullElse(((SIPResponse) head).getReasonPhrase(), "") : warning();
    }

    public String callId() {
        return head.getCallId().getCallId();
    }

    public long sequence() {
        return head.getCSeq().getSeqNumber();
    }

    public String fromUri() {
        return head.getFrom().getAddress().getURI().toString();
    }

    public String toUri() {
        return head.getTo().getAddress().getURI().toString();
    }

    /** The From tag, or the empty string. */
    public String fromTag() {
        return Objects.requireNonNullElse(head.getFromTag(), "");
    }

    /** The To tag, or the empty string. */
    public String toTag() {
        return Objects.requireNonNullElse(head.getToTag(), "");
    }

    /** The branch of the top Via, or the empty string. */
    public String branch() {
        return Objects.requireNonNullElse(topVia().getBranch(), "");
    }

    Via topVia() {
        return head.getTopmostVia();
    }

    /** Where a request that has come through a proxy began, if its last Via has an IP address. */
    public Optional<Origin> origin() {
        Via via = (Via) head.getViaHeaders().getLast();
        Optional<InetAddress> stated = Addresses.parse(via.getHost());
        return Optional.ofNullable(via.getReceived())
                .flatMap(Addresses::parse)
                .or(() -> stated)
                .map(seen -> new Origin(seen, !stated.equals(Optional.of(seen))));
    }

    /** The URI of the first Contact, which may be {@code *}. */
    public Optional<String> contactUri() {
        return Optional.ofNullable((ContactHeader) head.getHeader("Contact"))
                .map(contact -> contact.isWildCard()
                        ? "*"
                        : contact.getAddress().getURI().toString());
    }

    /** Seconds, from the first Contact's {@code expires} or else from the Expires header. */
    public Optional<Long> expires() {
        return Optional.ofNullable((ContactHeader) head.getHeader("Contact"))
                .map(contact -> contact.getParameter("expires"))
                .or(() -> header("Expires"))
                .filter(SECONDS.asMatchPredicate())
                .map(Long::valueOf);
    }

    /** The lifetime that a PUBLISH or a SUBSCRIBE asks for. */
    public long lifetimeSeconds() {
        return Math.min(expires().orElse(3600L), FOREVER_SECONDS);
    }

    /** The event package, without its parameters, or the empty string. */
    public String event() {
        return header("Event").orElse("").replaceFirst(";.*", "").strip();
    }

    @Override
    public Optional<String> header(String name) {
        return headers(name).stream().findFirst();
    }

    /** Whether a header that lists tokens, such as Allow, has this one. */
    public boolean lists(String name, String token) {
        return headers(name).stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .anyMatch(value -> value.strip().equalsIgnoreCase(token));
    }

    /** Every value of a header, whether they stood on one line or several. */
    public List<String> headers(String name) {
        List<String> values = new ArrayList<>();
        for (String form :
                new LinkedHashSet<>(List.of(name, COMPACT.getOrDefault(name.toLowerCase(Locale.ROOT), name)))) {
            head.getHeaders(form).forEachRemaining(header -> values.add(header.getHeaderValue()));
        }
        for (String line : unparsedHeaders) {
            String[] nameAndValue = line.split(":", 2);
            if (nameAndValue.length == 2 && nameAndValue[0].strip().equalsIgnoreCase(name)) {
                values.add(nameAndValue[1].strip());
            }
        }
        return values;
    }

    @Override
    public Optional<byte[]> body(String mediaType) {
        return BodyPart.find(Stream.concat(Stream.of(wholeBody()), parts().stream()), mediaType);
    }

    /** The body, or its parts if it has several. */
    public List<BodyPart> parts() {
        if (parts == null) {
            List<BodyPart> several = wholeBody().parts();
            parts = several.isEmpty() && body.length > 0 ? List.of(wholeBody()) : several;
        }
        return parts;
    }

    private BodyPart wholeBody() {
        return new BodyPart(header("Content-Type").orElse(""), body);
    }

    /** The names of all headers, each once and in full. */
    public List<String> headerNames() {
        List<String> names = new ArrayList<>();
        head.getHeaders().forEachRemaining(header -> names.add(header.getName()));
        unparsedHeaders.forEach(line -> names.add(line.split(":", 2)[0].strip()));
        COMPACT.forEach((full, compact) -> names.replaceAll(name -> name.equalsIgnoreCase(compact) ? full : name));
        return names.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
    }

    ByteBuf bytes() {
        return Unpooled.wrappedBuffer(bytes);
    }

    /** A request of ours, with another transport than UDP in its Via. */
    ByteBuf bytesOver(String transport) {
        return Unpooled.copiedBuffer(
                new String(bytes, ISO_8859_1).replaceFirst("\nVia: SIP/2.0/UDP", "\nVia: SIP/2.0/" + transport),
                ISO_8859_1);
    }
}
