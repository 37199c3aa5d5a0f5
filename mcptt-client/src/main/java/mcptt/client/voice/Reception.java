package mcptt.client.voice;

import java.util.Optional;
import mcptt.core.rtp.RtcpReport;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.time.Clock;

/** What has come from one talker, as RFC 3550 appendices A.3 and A.8 count it. */
final class Reception {
    /** A sequence number further ahead than this starts the count afresh: the gap is voice that was never sent here. */
    private static final int LARGEST_DROPOUT = 3000;

    final int ssrc;

    private int first;
    private int highest;
    private int received;
    private int expectedAtReport;
    private int receivedAtReport;
    private int lastTransit;
    private double jitter;
    private int lastSenderReport;
    private long senderReportNanos;

    Reception(int ssrc) {
        this.ssrc = ssrc;
    }

    void count(RtpPacket packet, long nanos) {
        int transit = (int) (nanos / Voice.NANOS_PER_TICK) - packet.timestamp();
        int ahead = (short) (packet.sequence() - highest);
        if (received == 0 || Math.abs(ahead) > LARGEST_DROPOUT) {
            first = packet.sequence();
            highest = first;
            received = 0;
            expectedAtReport = 0;
            receivedAtReport = 0;
        } else {
            highest += Math.max(0, ahead);
            jitter += (Math.abs((double) (transit - lastTransit)) - jitter) / 16;
        }
        lastTransit = transit;
        received++;
    }

    void senderReported(long ntpTime, long nanos) {
        lastSenderReport = (int) (ntpTime >>> 16);
        senderReportNanos = nanos;
    }

    /** The block for the next report, or nothing if no packet has come since the last. */
    Optional<RtcpReport.Block> report(long nanos) {
        int expected = highest - first + 1;
        int expectedSince = expected - expectedAtReport;
        int receivedSince = received - receivedAtReport;
        expectedAtReport = expected;
        receivedAtReport = received;
        if (receivedSince == 0) {
            return Optional.empty();
        }
        int fractionLost = expectedSince <= receivedSince ? 0 : 256 * (expectedSince - receivedSince) / expectedSince;
        int delay = lastSenderReport == 0 ? 0 : (int) (65_536.0 * (nanos - senderReportNanos) / Clock.SECOND);
        return Optional.of(new RtcpReport.Block(
                ssrc, fractionLost, expected - received, highest, (int) jitter, lastSenderReport, delay));
    }
}
