package mcptt.client.voice;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import mcptt.client.line.Line;
import mcptt.core.machine.Context;
import mcptt.core.net.Port;
import mcptt.core.net.Priority;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.AmrWbPayload;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.RtcpReport;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.SipUris;
import mcptt.core.srtp.Guard;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** One user's voice in one RTP session: a frame of their speech every 20 ms while they talk. */
public final class Voice {
    static final long NANOS_PER_TICK = Clock.SECOND / AmrWbMode.CLOCK_RATE;

    private record Spurt(Line line, SessionDescription to, AmrWbMode mode) {}

    /** What a bridge adds to the numbers of one talker's packets, so that gaps and timing are kept. */
    private record Offsets(int talkerSsrc, int sequence, int timestamp) {}

    private final Context context;
    private final AmrWbMode mode;
    private final Port port;
    private final Timer frameTimer;
    private final int timestampAtZero;
    private final ByteBuf packet = Unpooled.buffer();
    private final RtpPacket view = new RtpPacket();
    private final ByteBuf scratch = Unpooled.buffer();
    private @Nullable Spurt spurt;
    private @Nullable CarriedSpeech carried;
    private @Nullable Offsets offsets;
    private int ssrc;
    private int sequence;
    private int timestamp;
    private Guard guard = Guard.CLEAR;
    private int packetsSent;
    private int octetsSent;

    public Voice(Context context, AmrWbMode mode, Port port, int ssrc) {
        this.context = context;
        this.mode = mode;
        this.port = port;
        this.frameTimer = context.clock().timer(() -> sendFrame(false));
        this.ssrc = ssrc;
        this.sequence = context.random().nextInt(1 << 16);
        this.timestampAtZero = context.random().nextInt();
    }

    public int ssrc() {
        return ssrc;
    }

    public void protect(Guard with) {
        guard = with;
    }

    /** Takes the SSRC that a server has chosen. */
    public void setSsrc(int chosen) {
        ssrc = chosen;
    }

    /** Starts a talk spurt, whose first frame leaves at once. */
    public void start(Line line, SessionDescription to) {
        spurt = new Spurt(line, to, to.format().modeFor(mode));
        timestamp = timestampNow();
        if (line.button().speech() instanceof CarriedSpeech speech) {
            carried = speech;
            speech.flowInto(this::forward);
            return;
        }
        context.trace()
                .spurtStarted(
                        line.button().label(),
                        line.isGroup() ? "" : SipUris.name(line.ids().get(0)),
                        ssrc,
                        sequence);
        sendFrame(true);
    }

    /** The rest of a spurt goes to the peer's new address. */
    public void redirect(SessionDescription to) {
        if (spurt != null) {
            spurt = new Spurt(spurt.line(), to, to.format().modeFor(mode));
        }
    }

    public void stop() {
        frameTimer.stop();
        spurt = null;
        offsets = null;
        if (carried != null) {
            carried.flowInto(null);
            carried = null;
        }
    }

    int packetsSent() {
        return packetsSent;
    }

    RtcpReport.Sent sent(long ntpTime) {
        return new RtcpReport.Sent(ntpTime, timestampNow(), packetsSent, octetsSent);
    }

    private int timestampNow() {
        return timestampAtZero + (int) (context.clock().nanos() / NANOS_PER_TICK);
    }

    private void sendFrame(boolean firstOfSpurt) {
        Spurt talking = requireNonNull(spurt);
        byte[] frame = talking.line().button().speech().next(talking.mode());
        if (frame == null) {
            context.clock().execute(talking.line().button()::spurtOver);
            return;
        }
        context.trace().frameSent(ssrc);
        send(frame, firstOfSpurt, sequence, timestamp);
        talking.line().spoke(view.own(packet), talking.to().format());
        sequence = (sequence + 1) & 0xFFFF;
        timestamp += AmrWbMode.SAMPLES_PER_FRAME;
        frameTimer.start(AmrWbMode.FRAME);
    }

    /** In a run every packet has one frame. */
    private void forward(CarriedSpeech.Piece piece) {
        boolean first = offsets == null || offsets.talkerSsrc() != piece.ssrc();
        if (offsets == null || first) {
            offsets = new Offsets(piece.ssrc(), sequence - piece.sequence(), timestampNow() - piece.timestamp());
            context.trace().spurtBridged(ssrc, piece.ssrc(), offsets.sequence());
        }
        int number = (piece.sequence() + offsets.sequence()) & 0xFFFF;
        send(piece.frames().get(0), first, number, piece.timestamp() + offsets.timestamp());
        sequence = (number + 1) & 0xFFFF;
    }

    private void send(byte[] frame, boolean marker, int number, int time) {
        Spurt talking = requireNonNull(spurt);
        AudioFormat format = talking.to().format();
        AmrWbPayload.pack(frame, format.octetAligned(), scratch, packet.clear().writeZero(RtpPacket.HEADER));
        RtpPacket.setHeader(packet, marker, format.payloadType(), number, time, ssrc);
        port.mark(talking.line().highestUrgency().raise(Priority.VOICE));
        ByteBuf sealed = guard.seal(Flow.VOICE, packet);
        if (sealed != null) {
            port.send(sealed, talking.to().audio());
        }
        packetsSent++;
        octetsSent += packet.readableBytes() - RtpPacket.HEADER;
    }
}
