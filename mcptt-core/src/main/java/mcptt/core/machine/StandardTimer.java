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
    /** Repeat Floor Queue Position Request. */
    T204(80),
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

    // TS 24.379 annex B, off-network calls
    /** Wait for call announcement. */
    TFG1(150),
    /** Call announcement. Each wait is drawn around this refresh interval. */
    TFG2(10_000),
    /** Repeat the call probe. */
    TFG3(40),
    /** Wait for the user to answer a group call. */
    TFG4(30_000),
    /** Ignore the announcements of a call that was left. */
    TFG5(30_000),
    /** The longest group call. */
    TFG6(65_535_000),
    /** Repeat GROUP CALL EMERGENCY END. */
    TFG11(1_000),
    /** Repeat GROUP CALL IMMINENT PERIL END. */
    TFG12(1_000),
    /** An emergency lapses. */
    TFG13(255_000),
    /** An imminent peril lapses. */
    TFG14(255_000),
    /** The longest broadcast. */
    TFB1(300_000),
    /** Repeat GROUP CALL BROADCAST. */
    TFB2(3_000),
    /** Wait for the user to answer a broadcast. */
    TFB3(30_000),
    /** Repeat PRIVATE CALL SETUP REQUEST. */
    TFP1(40),
    /** Wait for the user to answer a private call. */
    TFP2(30_000),
    /** Repeat PRIVATE CALL RELEASE. */
    TFP3(40),
    /** Repeat PRIVATE CALL ACCEPT. */
    TFP4(40),
    /** The longest private call. */
    TFP5(255_000),
    /** Repeat PRIVATE EMERGENCY CALL CANCEL. */
    TFP6(40),
    /** Ignore a private call that is over. */
    TFP7(1_000),
    /** A private emergency lapses. */
    TFP8(180_000),
    /** Another user's alert lapses. */
    TFE1(30_000),
    /** Repeat GROUP EMERGENCY ALERT. */
    TFE2(5_000),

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
