package mcptt.client.voice;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import mcptt.core.machine.Context;
import mcptt.core.net.Port;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** One user's voice in one call: a constant-rate source of AMR-WB frames, and the ear for other users' frames. */
public final class Voice {
    private static final int TICKS_PER_FRAME = AmrWbMode.CLOCK_RATE / 50;
    private static final long NANOS_PER_TICK = Clock.SECOND / AmrWbMode.CLOCK_RATE;

    private final Context context;
    private final String group;
    private final AmrWbMode mode;
    private final Port port;
    private final Timer frameTimer;
    private final int ssrc;
    private final int timestampAtZero;
    private final ByteBuf packet = Unpooled.buffer();
    private @Nullable SessionDescription peer;
    private int sequence;
    private int timestamp;

    public Voice(Context context, String group, AmrWbMode mode, Port port) {
        this.context = context;
        this.group = group;
        this.mode = mode;
        this.port = port;
        this.frameTimer = context.clock().timer(() -> sendFrame(false));
        this.ssrc = context.random().nextInt();
        this.sequence = context.random().nextInt(1 << 16);
        this.timestampAtZero = context.random().nextInt();
    }

    public int ssrc() {
        return ssrc;
    }

    /** Starts a talk spurt, whose first frame leaves at once. */
    public void start(SessionDescription to) {
        peer = to;
        packet.clear()
                .writeZero(RtpPacket.HEADER)
                .writeBytes(mode.blankPayload(to.format().octetAligned()));
        timestamp = timestampAtZero + (int) (context.clock().nanos() / NANOS_PER_TICK);
        context.trace().spurtStarted(group, ssrc, sequence);
        sendFrame(true);
    }

    public void stop() {
        frameTimer.stop();
    }

    public void play(RtpPacket frame) {
        context.trace().frameHeard(frame.ssrc(), frame.sequence());
    }

    private void sendFrame(boolean firstOfSpurt) {
        SessionDescription to = requireNonNull(peer);
        RtpPacket.setHeader(packet, firstOfSpurt, to.format().payloadType(), sequence, timestamp, ssrc);
        context.trace().frameSent(ssrc);
        port.send(packet, to.audio());
        sequence = (sequence + 1) & 0xFFFF;
        timestamp += TICKS_PER_FRAME;
        frameTimer.start(AmrWbMode.FRAME);
    }
}
