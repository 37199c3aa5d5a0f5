package mcptt.client.voice;

import java.util.ArrayDeque;
import java.util.Deque;
import mcptt.core.rtp.AmrWbMode;
import org.jspecify.annotations.Nullable;

/** Frames from a microphone that is elsewhere. A few wait here, so that their uneven arrival leaves no gap. */
public final class LiveVoice {
    private static final int WAITING_AT_FIRST = 6;
    private static final int MOST_WAITING = 25;

    private final Deque<byte[]> waiting = new ArrayDeque<>();

    public void add(byte[] frame) {
        waiting.add(frame);
        keep(MOST_WAITING);
    }

    /** For one press. What was said before the grant is lost, as on any radio. */
    public Speech speech() {
        waiting.clear();
        return new Speech() {
            private boolean begun;

            @Override
            public byte @Nullable [] next(AmrWbMode mode) {
                if (!begun && waiting.size() >= WAITING_AT_FIRST) {
                    keep(WAITING_AT_FIRST);
                    begun = true;
                }
                return begun && !waiting.isEmpty() ? waiting.remove() : BLANK.next(mode);
            }
        };
    }

    private void keep(int frames) {
        while (waiting.size() > frames) {
            waiting.remove();
        }
    }
}
