package mcptt.core.machine;

import java.time.Duration;

/** The timers of the standards, with their defaults in milliseconds. */
public enum StandardTimer implements Signal {
    // TS 24.380 clause 11, floor control server
    /** End of RTP media. */
    T1(4_000),
    /** Stop talking. */
    T2(30_000),
    /** Stop talking grace. */
    T3(3_000),
    /** Inactivity. */
    T4(30_000),
    /** Repeat Floor Idle. */
    T7(1_000),
    /** Repeat Floor Revoke. */
    T8(1_000),
    /** End of the overriding talker's RTP media. */
    T11(4_000),
    /** Stop talking, for the overriding talker. */
    T12(30_000),
    /** Repeat Floor Granted to a user who was queued. */
    T20(1_000),
    /** Repeat Connect. */
    T55(2_000),
    /** Repeat Disconnect. */
    T56(2_000),

    // TS 24.380 clause 11, on-network floor participant
    /** Repeat Floor Release. */
    T100(1_000),
    /** Repeat Floor Request. */
    T101(1_000),
    /** End of RTP media. */
    T103(4_000),
    /** Repeat Floor Queue Position Request. */
    T104(1_000),
    /** Queued granted user action. */
    T132(2_000),
    /** Wait for the result of Queued Floor Requests. */
    T134(2_000),

    // TS 24.380 clause 11, off-network floor participant
    /** Repeat Floor Request. */
    T201(40),
    /** End of RTP media. */
    T203(4_000),
    /** Repeat Floor Granted. */
    T205(80),
    /** Stop talking warning. */
    T206(27_000),
    /** Stop talking. */
    T207(3_000),
    /** Inactivity. */
    T230(600_000),
    /** Pending user action. */
    T233(3_000),

    // TS 24.379 annex B, off-network group call
    /** Wait for call announcement. */
    TFG1(150),
    /** Call announcement. Each wait is drawn around this refresh interval. */
    TFG2(10_000),
    /** Repeat the call probe. */
    TFG3(40),

    // TS 24.334, link to a UE-to-network relay
    /** Repeat Direct Communication Request. */
    T4100(400),
    /** Repeat the keep-alive. */
    T4101(100),
    /** Silence before a keep-alive. */
    T4102(1_000),
    /** Silence before the relay gives a remote UE up. */
    T4108(2_000);

    private final long defaultMillis;
    private final String label = name() + " expired";

    StandardTimer(long defaultMillis) {
        this.defaultMillis = defaultMillis;
    }

    public Duration defaultValue() {
        return Duration.ofMillis(defaultMillis);
    }

    @Override
    public String label() {
        return label;
    }
}
