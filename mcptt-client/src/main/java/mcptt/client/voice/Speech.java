package mcptt.client.voice;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import mcptt.core.rtp.AmrWbMode;
import org.jspecify.annotations.Nullable;

/** What a user says while their button is down, as AMR-WB frames in the form of {@link mcptt.core.rtp.AmrWbPayload}. */
public interface Speech {
    /** Frames with nothing in them, for as long as the button is held. */
    Speech BLANK = new Speech() {
        private final byte[][] frames =
                Stream.of(AmrWbMode.values()).map(AmrWbMode::blankFrame).toArray(byte[][]::new);

        @Override
        public byte[] next(AmrWbMode mode) {
            return frames[mode.ordinal()];
        }
    };

    /** The next frame, in the given mode if there is a choice, or null when all has been said. */
    byte @Nullable [] next(AmrWbMode mode);

    /** Whether this comes to an end, whereupon the user lets go. */
    /** The MCPTT ID of whoever has spoken this, if a bridge carries it; or else the empty string. */
    default String originator() {
        return "";
    }

    default boolean isFinite() {
        return false;
    }

    /** Ready-made frames. If the user is to hold on after them, blank ones follow. */
    static Speech of(List<byte[]> frames, boolean holdOn) {
        Iterator<byte[]> left = frames.iterator();
        return new Speech() {
            @Override
            public byte @Nullable [] next(AmrWbMode mode) {
                return left.hasNext() ? left.next() : holdOn ? BLANK.next(mode) : null;
            }

            @Override
            public boolean isFinite() {
                return !holdOn;
            }
        };
    }
}
