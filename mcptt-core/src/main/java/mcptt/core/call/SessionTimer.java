package mcptt.core.call;

import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;

/** Keeps a session alive, and finds out when its other end is gone, RFC 4028. */
final class SessionTimer {
    private static final long WANTED_SECONDS = 1800;
    private static final long LEAST_SECONDS = 90;
    private static final Pattern SECONDS = Pattern.compile("(\\d{1,9})\\s*(?:;.*)?");

    private final Timer refresh;
    private final Timer expiry;
    private long seconds = WANTED_SECONDS;
    private long leastSeconds;
    private boolean refreshing;

    SessionTimer(Clock clock, Runnable onRefreshDue, Runnable onExpired) {
        this.refresh = clock.timer(onRefreshDue);
        this.expiry = clock.timer(onExpired);
    }

    /** Answers 422 if a request's interval is too short (clause 9), and returns whether it did. */
    static boolean refuses(ServerTransaction request) {
        boolean tooShort = supportsTimer(request.request())
                && secondsIn(request.request(), "Session-Expires").orElse(LEAST_SECONDS) < LEAST_SECONDS;
        if (tooShort) {
            request.answer(request.response(422).header("Min-SE", LEAST_SECONDS));
        }
        return tooShort;
    }

    /** Clause 7.1: the headers of an INVITE or an UPDATE. */
    Enclosures offer() {
        String role = !expiry.isRunning() ? "" : refreshing ? ";refresher=uac" : ";refresher=uas";
        Enclosures offer = Enclosures.NONE.with("Supported", "timer").with("Session-Expires", seconds + role);
        return leastSeconds > 0 ? offer.with("Min-SE", leastSeconds) : offer;
    }

    /** Clause 7.3: takes the interval that a 422 demands, and returns whether to try again. */
    boolean lengthenFor(SipMessage response) {
        long demanded = secondsIn(response, "Min-SE").orElse(0L);
        if (response.status() != 422 || demanded <= seconds) {
            return false;
        }
        seconds = demanded;
        leastSeconds = demanded;
        return true;
    }

    /** Clause 7.2: a 2xx to our request. */
    void accepted(SipMessage response) {
        stop();
        secondsIn(response, "Session-Expires").ifPresent(agreed -> start(agreed, !names(response, "uas")));
    }

    /** Clause 9: the headers of our 2xx. Where the request leaves it open, the caller says who refreshes. */
    Enclosures answer(SipMessage request, boolean ratherThePeer) {
        stop();
        Optional<Long> asked = secondsIn(request, "Session-Expires");
        if (asked.isEmpty()) {
            return Enclosures.NONE;
        }
        boolean ours = !supportsTimer(request) || names(request, "uas") || !(names(request, "uac") || ratherThePeer);
        start(asked.get(), ours);
        Enclosures answer =
                Enclosures.NONE.with("Session-Expires", asked.get() + (ours ? ";refresher=uas" : ";refresher=uac"));
        return supportsTimer(request) ? answer.with("Require", "timer") : answer;
    }

    void stop() {
        refresh.stop();
        expiry.stop();
    }

    /** Clause 10. */
    private void start(long agreedSeconds, boolean weRefresh) {
        seconds = Math.max(LEAST_SECONDS, agreedSeconds);
        refreshing = weRefresh;
        if (weRefresh) {
            refresh.start(Duration.ofSeconds(seconds / 2));
        }
        expiry.start(Duration.ofSeconds(weRefresh ? seconds : seconds - Math.min(32, seconds / 3)));
    }

    private static boolean supportsTimer(SipMessage request) {
        return request.lists("Supported", "timer") || request.lists("Require", "timer");
    }

    private static boolean names(SipMessage message, String refresher) {
        return message.header("Session-Expires").orElse("").matches("(?i).*refresher\\s*=\\s*" + refresher + ".*");
    }

    private static Optional<Long> secondsIn(SipMessage message, String header) {
        return message.header(header)
                .map(SECONDS::matcher)
                .filter(Matcher::matches)
                .map(value -> Long.valueOf(value.group(1)));
    }
}
