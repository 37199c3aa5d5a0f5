package mcptt.server.gate;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import mcptt.core.time.Clock;

/** Hands out the media loops in turn, and watches how soon they answer. */
public final class MediaLoops {
    private static final Duration PROBE_INTERVAL = Duration.ofMillis(200);
    /** A voice frame's time. */
    private static final long LATE_NANOS = 20 * Clock.MILLISECOND;

    private static final int LATE_PROBES_IN_A_ROW = 5;

    private final List<MediaLoop> loops;
    private final Clock signalling;
    private final int[] lateProbes;
    private int last;

    public MediaLoops(Clock signalling, List<MediaLoop> loops) {
        this.signalling = signalling;
        this.loops = loops;
        this.lateProbes = new int[loops.size()];
        IntStream.range(0, loops.size())
                .filter(loop -> loops.get(loop).clock() != signalling)
                .forEach(this::probe);
    }

    /** Whether some loop has been late for a while, so that a further call would harm those that it has. */
    public boolean isOverloaded() {
        return IntStream.of(lateProbes).anyMatch(count -> count >= LATE_PROBES_IN_A_ROW);
    }

    private void probe(int loop) {
        long sent = signalling.nanos();
        loops.get(loop)
                .clock()
                .execute(() -> signalling.execute(() -> {
                    lateProbes[loop] = signalling.nanos() - sent > LATE_NANOS ? lateProbes[loop] + 1 : 0;
                    signalling.after(PROBE_INTERVAL, () -> probe(loop));
                }));
    }

    public MediaLoop next() {
        last = (last + 1) % loops.size();
        return loops.get(last);
    }
}
