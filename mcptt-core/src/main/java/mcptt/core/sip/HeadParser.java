package mcptt.core.sip;

import static java.util.Objects.requireNonNull;

import gov.nist.core.CommonLogger;
import gov.nist.core.ParserCore;
import gov.nist.core.StackLogger;
import gov.nist.javax.sip.header.SIPHeaderNamesCache;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.HeaderParser;
import gov.nist.javax.sip.parser.Lexer;
import gov.nist.javax.sip.parser.ParseExceptionListener;
import gov.nist.javax.sip.parser.ParserFactory;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Proxy;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import mcptt.core.net.MalformedException;

/** JAIN-SIP's parser of a start line and headers, made safe for what strangers send. */
final class HeadParser extends StringMsgParser {
    /** JAIN-SIP keeps every header name that it has ever seen, so made-up names would fill the heap. */
    private static final Map<?, ?> REMEMBERED_NAMES = (Map<?, ?>)
            requireNonNull(field(SIPHeaderNamesCache.class, "lowercaseMap").get());

    private static final int MOST_NAMES = 256;
    private static final VarHandle LEXER = field(ParserCore.class, "lexer");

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
                    .parseSIPMessage(text, false, false, (cause, message, type, line, all) -> {});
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
    protected void processHeader(String line, SIPMessage message, ParseExceptionListener listener, byte[] text) {
        if (!line.isEmpty() && (NOISY.matcher(line.trim()).lookingAt() || !attach(line + "\n", message))) {
            unparsed.add(line);
        }
    }

    private static boolean attach(String line, SIPMessage message) {
        try {
            HeaderParser parser = ParserFactory.createParser(line);
            LEXER.set(parser, new BoundedLexer(line));
            message.attachHeader(parser.parse(), false);
            return true;
        } catch (ParseException e) {
            return false;
        }
    }

    private static VarHandle field(Class<?> owner, String name) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                    .unreflectVarHandle(owner.getDeclaredField(name));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JAIN-SIP has no " + name + " in " + owner, e);
        }
    }

    /** Stops a header's parser that has missed the end of its line, and would look for it for ever. */
    private static final class BoundedLexer extends Lexer {
        private static final int LOOKS_PER_CHARACTER = 100;

        private int looksLeft;

        BoundedLexer(String line) {
            super("command_keywordLexer", line);
            looksLeft = LOOKS_PER_CHARACTER * line.length();
        }

        @Override
        public char lookAhead(int offset) throws ParseException {
            if (--looksLeft < 0) {
                throw new IllegalStateException("the parser makes no progress");
            }
            return super.lookAhead(offset);
        }
    }
}
