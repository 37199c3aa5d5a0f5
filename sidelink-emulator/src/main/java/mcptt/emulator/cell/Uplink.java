package mcptt.emulator.cell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;

/** One UE's uplink: packets wait for a scheduling opportunity, and then go together. */
final class Uplink {
    /** The most that may wait. More would take the air for seconds. */
    private static final int MAX_BACKLOG_SUBFRAMES = 1_000;

    private record Burst(long firstSubframe, long endSubframe) {}

    private final Clock clock;
    private final CellSettings settings;
    private final long interval;
    private final long phase;
    private final Consumer<Trip> core;
    private final Timer opportunity;
    private final List<Trip> waiting = new ArrayList<>();
    private final Deque<Burst> bursts = new ArrayDeque<>();
    private long waitingBytes;

    Uplink(Clock clock, Seed seed, CellSettings settings, Consumer<Trip> core) {
        this.clock = clock;
        this.settings = settings;
        this.interval = settings.uplinkInterval().toMillis();
        this.phase = seed.below((int) interval);
        this.core = core;
        this.opportunity = clock.timer(this::schedule);
    }

    /** Queues a packet, unless the backlog is full. */
    boolean offer(Trip trip) {
        long now = Math.floorDiv(clock.nanos(), Clock.MILLISECOND);
        long backlog = (bursts.isEmpty() ? 0 : bursts.getLast().endSubframe() - now)
                + waitingBytes / settings.uplinkBytesPerSubframe();
        if (backlog > MAX_BACKLOG_SUBFRAMES + settings.uplinkGrantDelay().toMillis()) {
            return false;
        }
        waiting.add(trip);
        waitingBytes += trip.frame.payload().length;
        if (!opportunity.isRunning()) {
            opportunity.startAt((now + interval - Math.floorMod(now - phase, interval)) * Clock.MILLISECOND);
        }
        return true;
    }

    boolean sendsIn(long subframe) {
        for (Burst burst : bursts) {
            if (subframe >= burst.firstSubframe() && subframe < burst.endSubframe()) {
                return true;
            }
        }
        return false;
    }

    private void schedule() {
        long now = clock.nanos() / Clock.MILLISECOND;
        while (!bursts.isEmpty() && bursts.getFirst().endSubframe() < now) {
            bursts.removeFirst();
        }
        long first = Math.max(
                now + settings.uplinkGrantDelay().toMillis(),
                bursts.isEmpty() ? 0 : bursts.getLast().endSubframe());
        long end = first + (waitingBytes + settings.uplinkBytesPerSubframe() - 1) / settings.uplinkBytesPerSubframe();
        bursts.add(new Burst(first, end));

        List<Trip> sent = List.copyOf(waiting);
        sent.forEach(trip -> trip.waitingNanos = first * Clock.MILLISECOND - trip.sentNanos);
        waiting.clear();
        waitingBytes = 0;
        clock.at(end * Clock.MILLISECOND + settings.uplinkProcessing().toNanos(), () -> sent.forEach(core));
    }
}
