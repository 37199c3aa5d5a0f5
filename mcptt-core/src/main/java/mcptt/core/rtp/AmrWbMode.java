package mcptt.core.rtp;

import java.time.Duration;

/** The speech modes of AMR-WB, in the order of their frame types (TS 26.201). */
public enum AmrWbMode {
    KBPS_6_60,
    KBPS_8_85,
    KBPS_12_65,
    KBPS_14_25,
    KBPS_15_85,
    KBPS_18_25,
    KBPS_19_85,
    KBPS_23_05,
    KBPS_23_85;

    public static final Duration FRAME = Duration.ofMillis(20);
    public static final int CLOCK_RATE = 16_000;
    public static final int SAMPLES_PER_FRAME = 320;

    private static final int GOOD_QUALITY = 4;

    public int bitsPerSecond() {
        return AmrWbPayload.bitsOf(ordinal()) * 50;
    }

    /** Makes a good frame whose speech bits are all zero. */
    public byte[] blankFrame() {
        byte[] frame = new byte[1 + (AmrWbPayload.bitsOf(ordinal()) + 7) / 8];
        frame[0] = (byte) ((ordinal() << 3) | GOOD_QUALITY);
        return frame;
    }
}
