package mcptt.conformance.capture;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import mcptt.core.net.Latest;

/** Puts IP fragments together again, in whatever order they come. */
final class Fragments {
    private static final int LONGEST = 1 << 16;

    private static final class Partial {
        final byte[] octets = new byte[LONGEST];
        final BitSet filled = new BitSet();
        int length = LONGEST + 1;
    }

    private final Map<Object, Partial> partials = new Latest<>(256);

    /** Gives the whole payload once it is there, and so at once for a packet that is no fragment. */
    Optional<ByteBuffer> add(Object packetId, int offset, boolean more, ByteBuffer piece) {
        if (offset == 0 && !more) {
            return Optional.of(piece);
        }
        Partial partial = partials.computeIfAbsent(packetId, unused -> new Partial());
        piece.get(0, partial.octets, offset, piece.limit());
        partial.filled.set(offset, offset + piece.limit());
        if (!more) {
            partial.length = offset + piece.limit();
        }
        if (partial.filled.nextClearBit(0) < partial.length) {
            return Optional.empty();
        }
        partials.remove(packetId);
        return Optional.of(ByteBuffer.wrap(partial.octets, 0, partial.length).slice());
    }
}
