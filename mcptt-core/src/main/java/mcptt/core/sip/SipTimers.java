package mcptt.core.sip;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The timer values of RFC 3261, table 4. */
final class SipTimers {
    static final Duration T1 = Duration.ofMillis(500);
    static final Duration T2 = Duration.ofSeconds(4);
    static final Duration T4 = Duration.ofSeconds(5);
    static final Duration T1_X_64 = T1.multipliedBy(64);

    private SipTimers() {}

    /** The wait after the given one: twice as long, up to T2. */
    static Duration backOff(Duration interval) {
        return Collections.min(List.of(interval.multipliedBy(2), T2));
    }
}
