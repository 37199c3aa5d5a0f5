package mcptt.client.voice;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import mcptt.core.rtp.AmrWbMode;
import org.jspecify.annotations.Nullable;

/** Another user's voice, which a bridge passes on as it comes. It waits here until the bridge has the floor. */
public final class CarriedSpeech implements Speech {
    /** Two seconds' worth. */
    private static final int MOST_WAITING = 100;

    /** One RTP packet, apart from its packing. */
    public record Piece(int ssrc, int sequence, int timestamp, List<byte[]> frames) {}

    private final Deque<Piece> waiting = new ArrayDeque<>();
    private @Nullable Consumer<Piece> outlet;

    private final String originator;

    public CarriedSpeech(String originator) {
        this.originator = originator;
    }

    @Override
    public String originator() {
        return originator;
    }

    public void add(Piece piece) {
        if (outlet != null) {
            outlet.accept(piece);
        } else if (waiting.size() < MOST_WAITING) {
            waiting.add(piece);
        }
    }

    /** Its frames are pushed and never asked for. */
    @Override
    public byte @Nullable [] next(AmrWbMode mode) {
        return null;
    }

    void flowInto(@Nullable Consumer<Piece> next) {
        outlet = next;
        while (next != null && !waiting.isEmpty()) {
            next.accept(waiting.removeFirst());
        }
    }
}
