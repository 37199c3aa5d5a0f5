package mcptt.core.sip;

import static java.util.Objects.requireNonNull;

import gov.nist.core.CommonLogger;
import gov.nist.core.StackLogger;
import gov.nist.javax.sip.header.SIPHeaderNamesCache;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.ParseExceptionListener;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import mcptt.core.net.MalformedException;

/** JAIN-SIP's parser of a start line and headers, made safe for what strangers send. */
final class HeadParser extends StringMsgParser {
    /** JAIN-SIP keeps every header name that it has ever seen, so made-up names would fill the heap. */
    private static final Map<?, ?> REMEMBERED_NAMES = rememberedNames();

    private static final int MOST_NAMES = 256;

    /** JAIN-SIP prints a stack trace when one of these is flawed, so they stay text. */
    private static final Pattern NOISY = Pattern.compile("(?i)P-(?:Preferred|Asserted)-Service");

    // Left to itself JAIN-SIP would look for log4j, when a bad message first gives it something to log.
    static {
        CommonLogger.legacyLogger = (StackLogger) Proxy.newProxyInstance(
                StackLogger.class.getClassLoader(),
                new Class<?>[] {StackLogger.class},
                (logger, method, arguments) -> false);
    }

    private final List<String> unparsed;

    private HeadParser(List<String> unparsed) {
        this.unparsed = unparsed;
    }

    /** Headers that JAIN-SIP refuses are added to {@code unparsed}, unless no transaction can do without them. */
    static SIPMessage parse(byte[] text, List<String> unparsed) throws MalformedException {
        SIPMessage head;
        try {
            head = new HeadParser(unparsed)
                    .parseSIPMessage(text, false, false, (cause, message, type, line, all) -> unparsed.add(line));
        } catch (ParseException | RuntimeException e) {
            throw new MalformedException("not a SIP message");
        } finally {
            if (REMEMBERED_NAMES.size() > MOST_NAMES) {
                REMEMBERED_NAMES.clear();
            }
        }
        boolean hasStartLine = (head instanceof SIPRequest request && request.getRequestLine() != null)
                || (head instanceof SIPResponse response && response.getStatusLine() != null);
        if (!hasStartLine) {
            throw new MalformedException("not a SIP message");
        }
        for (String name : List.of("Via", "From", "To", "Call-ID", "CSeq")) {
            if (head.getHeader(name) == null) {
                throw new MalformedException("SIP message has no usable " + name);
            }
        }
        if (head instanceof SIPRequest request && !head.getCSeq().getMethod().equals(request.getMethod())) {
            throw new MalformedException("CSeq names another method than the request");
        }
        return head;
    }

    @Override
    protected void processHeader(String line, SIPMessage message, ParseExceptionListener listener, byte[] text)
            throws ParseException {
        if (NOISY.matcher(line.trim()).lookingAt()) {
            unparsed.add(line);
        } else {
            super.processHeader(line, message, listener, text);
        }
    }

    private static Map<?, ?> rememberedNames() {
        try {
            Field cache = SIPHeaderNamesCache.class.getDeclaredField("lowercaseMap");
            cache.setAccessible(true);
            return (Map<?, ?>) requireNonNull(cache.get(null));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JAIN-SIP keeps its header names elsewhere", e);
        }
    }
}
