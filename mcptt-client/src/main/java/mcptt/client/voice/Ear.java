package mcptt.client.voice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.AmrWbPayload;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.rtp.VoiceFrame;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.time.Timer;

/**
 * Plays what a user is to hear, every 20 ms: each talker through a {@link JitterBuffer}, and of the calls that have
 * sound only those of the highest precedence. A spurt starts with the delay that the last one needed, less a tick.
 */
public final class Ear {
    private static final int LEAST_DELAY_TICKS = 3;
    private static final int MOST_TALKERS = 32;
    private static final long TICK_NANOS = AmrWbMode.FRAME.toNanos();

    private final Context context;
    private final Timer tick;
    private final Map<Integer, JitterBuffer> talkers = new LinkedHashMap<>();
    private int delayTicks = LEAST_DELAY_TICKS;

    public Ear(Context context) {
        this.context = context;
        this.tick = context.clock().timer(this::play);
    }

    public void hear(RtpPacket packet, AudioFormat format, int precedence) {
        List<byte[]> frames;
        try {
            frames = AmrWbPayload.unpack(packet, format.octetAligned());
        } catch (MalformedException e) {
            context.trace().discarded(e.reason());
            return;
        }
        JitterBuffer buffer = talkers.get(packet.ssrc());
        if (buffer == null && talkers.size() == MOST_TALKERS) {
            return;
        }
        if (buffer == null || !buffer.covers(packet.timestamp())) {
            buffer = new JitterBuffer(packet.timestamp(), delayTicks);
            talkers.put(packet.ssrc(), buffer);
        }
        buffer.precedence = precedence;
        for (int i = 0; i < frames.size(); i++) {
            buffer.add(packet.timestamp() + i * AmrWbMode.SAMPLES_PER_FRAME, frames.get(i));
        }
        if (!tick.isRunning()) {
            awaitTick();
        }
    }

    private void play() {
        NavigableMap<Integer, List<VoiceFrame>> byPrecedence = new TreeMap<>();
        talkers.forEach((ssrc, buffer) -> buffer.take()
                .ifPresent(frame -> byPrecedence
                        .computeIfAbsent(buffer.precedence, unused -> new ArrayList<>())
                        .add(new VoiceFrame(ssrc, frame))));
        if (!byPrecedence.isEmpty()) {
            context.trace().played(byPrecedence.lastEntry().getValue());
        }
        talkers.values().stream()
                .filter(JitterBuffer::isOver)
                .forEach(buffer -> delayTicks = Math.max(LEAST_DELAY_TICKS, buffer.delayTicks() - 1));
        talkers.values().removeIf(JitterBuffer::isOver);
        if (!talkers.isEmpty()) {
            awaitTick();
        }
    }

    private void awaitTick() {
        tick.startAt((Math.floorDiv(context.clock().nanos(), TICK_NANOS) + 1) * TICK_NANOS);
    }
}
