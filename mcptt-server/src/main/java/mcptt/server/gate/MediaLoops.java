package mcptt.server.gate;

import java.util.List;

/** Hands out the media loops in turn. */
public final class MediaLoops {
    private final List<MediaLoop> loops;
    private int last;

    public MediaLoops(List<MediaLoop> loops) {
        this.loops = loops;
    }

    public MediaLoop next() {
        last = (last + 1) % loops.size();
        return loops.get(last);
    }
}
