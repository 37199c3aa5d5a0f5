package mcptt.relay.mesh;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import mcptt.core.time.Clock;

/** The packets that have been met lately. */
final class Recent {
    /** Longer than any copy can lag, and far shorter than a sequence number takes to come round. */
    private static final long MEMORY_NANOS = 30 * Clock.SECOND;

    private final Clock clock;
    private final Map<Integer, Long> metNanos = new LinkedHashMap<>();

    Recent(Clock clock) {
        this.clock = clock;
    }

    /** Returns whether the packet is new. */
    boolean add(Envelope packet) {
        Iterator<Long> oldest = metNanos.values().iterator();
        while (oldest.hasNext() && oldest.next() < clock.nanos() - MEMORY_NANOS) {
            oldest.remove();
        }
        return metNanos.putIfAbsent(packet.id(), clock.nanos()) == null;
    }
}
