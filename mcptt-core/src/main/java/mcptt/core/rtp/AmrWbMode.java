package mcptt.core.rtp;

import java.nio.ByteBuffer;
import java.time.Duration;

/** The speech modes of AMR-WB, in the order of their frame types (TS 26.201). */
public enum AmrWbMode {
    KBPS_6_60(132),
    KBPS_8_85(177),
    KBPS_12_65(253),
    KBPS_14_25(285),
    KBPS_15_85(317),
    KBPS_18_25(365),
    KBPS_19_85(397),
    KBPS_23_05(461),
    KBPS_23_85(477);

    public static final Duration FRAME = Duration.ofMillis(20);
    public static final int CLOCK_RATE = 16_000;

    private static final int NO_MODE_REQUEST = 15;

    private final int bitsPerFrame;

    AmrWbMode(int bitsPerFrame) {
        this.bitsPerFrame = bitsPerFrame;
    }

    public int bitsPerSecond() {
        return bitsPerFrame * 50;
    }

    /**
     * Makes the RTP payload for one good frame whose speech bits are all zero.
     *
     * <pre>
     * octet-aligned, RFC 4867 4.4:        CMR(4) 0000 | F FT(4) Q 00 | speech, padded to an octet
     * bandwidth-efficient, RFC 4867 4.3:  CMR(4) F FT(4) Q speech, padded to an octet
     * </pre>
     */
    public byte[] blankPayload(boolean octetAligned) {
        int contents = (ordinal() << 1) | 1;
        int headerBits = octetAligned ? 16 : 10;
        return ByteBuffer.allocate((headerBits + bitsPerFrame + 7) / 8)
                .putShort((short) ((NO_MODE_REQUEST << 12) | (contents << (octetAligned ? 2 : 6))))
                .array();
    }
}
