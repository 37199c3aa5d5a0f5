package mcptt.relay.sos;

import com.carrotsearch.hppc.IntHashSet;
import java.time.Duration;
import mcptt.core.time.Clock;
import org.jspecify.annotations.Nullable;

/** The messages that a UE has met in the last 30 minutes, or up to 60. */
final class Seen {
    private static final long GENERATION_NANOS = Duration.ofMinutes(30).toNanos();

    private final Clock clock;
    private IntHashSet young = new IntHashSet();
    private @Nullable IntHashSet old;
    private long bornNanos;

    Seen(Clock clock) {
        this.clock = clock;
        this.bornNanos = clock.nanos();
    }

    boolean contains(int key) {
        return young.contains(key) || (old != null && old.contains(key));
    }

    void add(int key) {
        if (clock.nanos() - bornNanos > GENERATION_NANOS) {
            old = young;
            young = new IntHashSet();
            bornNanos = clock.nanos();
        }
        young.add(key);
    }
}
