package mcptt.client.voice;

import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mcptt.core.machine.Context;
import mcptt.core.rtp.RtcpReport;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;

/** One end's RTCP, RFC 3550 6.3: what it has sent and heard, at intervals drawn around a mean. */
public final class Reports {
    private static final long SECONDS_FROM_1900_TO_1970 = 2_208_988_800L;
    private static final int MOST_TALKERS = 31;

    private final Context context;
    private final Voice voice;
    private final Duration interval;
    private final Consumer<ByteBuf> toPeer;
    private final Timer timer;
    private final String canonicalName;
    private final List<Reception> receptions = new ArrayList<>();
    private int packetsAtReport;

    /** An interval of zero turns the reports off. */
    public Reports(Context context, Voice voice, Duration interval, Consumer<ByteBuf> toPeer) {
        this.context = context;
        this.voice = voice;
        this.interval = interval;
        this.toPeer = toPeer;
        this.timer = context.clock().timer(this::sendAndWait);
        this.canonicalName = context.newToken(); // RFC 7022 4.2
    }

    public void start() {
        if (!interval.isZero()) {
            timer.start(Duration.ofNanos(
                    (long) (interval.toNanos() * context.random().nextDouble(0.5, 1.5))));
        }
    }

    public void stop() {
        timer.stop();
        receptions.clear();
    }

    public void count(RtpPacket packet) {
        if (timer.isRunning()) {
            of(packet.ssrc()).count(packet, context.clock().nanos());
        }
    }

    /** Takes a report, and returns what it says of our own voice. */
    public Optional<RtcpReport.Block> receive(RtcpReport report) {
        report.sent()
                .ifPresent(sent -> of(report.ssrc())
                        .senderReported(sent.ntpTime(), context.clock().nanos()));
        return report.blocks().stream()
                .filter(block -> block.ssrc() == voice.ssrc())
                .findFirst();
    }

    public void send() {
        Instant now = context.clock().wallTime();
        long ntpTime = ((now.getEpochSecond() + SECONDS_FROM_1900_TO_1970) << 32)
                | (((long) now.getNano() << 32) / Clock.SECOND);
        Optional<RtcpReport.Sent> sent =
                voice.packetsSent() == packetsAtReport ? Optional.empty() : Optional.of(voice.sent(ntpTime));
        packetsAtReport = voice.packetsSent();
        List<RtcpReport.Block> blocks = receptions.stream()
                .flatMap(reception -> reception.report(context.clock().nanos()).stream())
                .toList();
        toPeer.accept(new RtcpReport(voice.ssrc(), sent, blocks).encode(canonicalName));
    }

    private void sendAndWait() {
        send();
        start();
    }

    private Reception of(int ssrc) {
        for (int i = receptions.size() - 1; i >= 0; i--) {
            if (receptions.get(i).ssrc == ssrc) {
                return receptions.get(i);
            }
        }
        if (receptions.size() == MOST_TALKERS) {
            receptions.remove(0);
        }
        receptions.add(new Reception(ssrc));
        return receptions.get(receptions.size() - 1);
    }
}
