package mcptt.client.voice;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import mcptt.core.rtp.AmrWbMode;

/**
 * Puts one talker's frames back in order and in time. The first waits for a few ticks of 20 ms. If the buffer then runs
 * dry and the missing frame still comes, it is played late, and all that follow it too; if later ones came first, it
 * counts as lost.
 */
final class JitterBuffer {
    static final byte[] LOST = {};
    static final int MOST_DELAY_TICKS = 25;

    /** A dry buffer is concealed for this long. Then the talker has probably stopped, and there is silence. */
    private static final int CONCEALED_TICKS = 3;

    /** A packet may hold twelve frames, and a frame further off than this belongs to another spurt. */
    private static final int WINDOW_TICKS = 2 * MOST_DELAY_TICKS + 12;

    int precedence;

    private final int firstTimestamp;
    private final NavigableMap<Integer, byte[]> frames = new TreeMap<>();
    private int next;
    private int lastPlayed = Integer.MIN_VALUE;
    private int delayTicks;

    JitterBuffer(int firstTimestamp, int delayTicks) {
        this.firstTimestamp = firstTimestamp;
        this.delayTicks = delayTicks;
        this.next = -delayTicks;
    }

    int delayTicks() {
        return delayTicks;
    }

    boolean covers(int timestamp) {
        return Math.abs(indexOf(timestamp) - next) <= WINDOW_TICKS;
    }

    void add(int timestamp, byte[] frame) {
        int index = indexOf(timestamp);
        int late = next - index;
        if (late > 0 && index > lastPlayed && frames.isEmpty() && delayTicks + late <= MOST_DELAY_TICKS) {
            delayTicks += late;
            next = index;
        }
        if (index >= next) {
            frames.putIfAbsent(index, frame);
        }
    }

    /** The frame for this tick: speech, {@link #LOST} to be concealed, or nothing for silence. */
    Optional<byte[]> take() {
        int index = next++;
        byte[] frame = frames.remove(index);
        if (frame != null) {
            lastPlayed = index;
            return Optional.of(frame);
        }
        return index <= lastPlayed + CONCEALED_TICKS ? Optional.of(LOST) : Optional.empty();
    }

    /** Whether nothing has come for so long that nothing of this spurt could still be played. */
    boolean isOver() {
        return frames.isEmpty() && next > Math.max(0, lastPlayed) + MOST_DELAY_TICKS;
    }

    private int indexOf(int timestamp) {
        return Math.floorDiv(timestamp - firstTimestamp + AmrWbMode.SAMPLES_PER_FRAME / 2, AmrWbMode.SAMPLES_PER_FRAME);
    }
}
