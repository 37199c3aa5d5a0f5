package mcptt.emulator.cell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;

/** One UE's uplink: packets wait for a scheduling opportunity, and then go together. */
final class Uplink {
    /** The most that may wait. More would take the air for seconds. */
    private static final int MAX_BACKLOG_SUBFRAMES = 1_000;

    /** After yielding to the sidelink for so long, the uplink takes a subframe all the same. */
    private static final int LONGEST_YIELD_SUBFRAMES = 100;

    /** What one opportunity found waiting. */
    private static final class Burst {
        final List<Trip> trips;
        final long earliestSubframe;
        long subframesLeft;
        boolean begun;

        Burst(List<Trip> trips, long earliestSubframe, long subframes) {
            this.trips = trips;
            this.earliestSubframe = earliestSubframe;
            this.subframesLeft = subframes;
        }
    }

    private final Clock clock;
    private final CellSettings settings;
    private final long interval;
    private final long phase;
    private final Optional<LongPredicate> sidelinkNeeds;
    private final Consumer<Trip> core;
    private final Timer opportunity;
    private final Timer nextSubframe;
    private final List<Trip> waiting = new ArrayList<>();
    private final Deque<Burst> bursts = new ArrayDeque<>();
    private long backlogBytes;
    private int yielded;

    /** The last subframe may still be settled on the sidelink when the next has begun. */
    private long lastSent = Long.MIN_VALUE;

    private long sentBefore = Long.MIN_VALUE;

    /** Makes an uplink that, if it is told which subframes the sidelink needs, keeps clear of them. */
    Uplink(Clock clock, Seed seed, CellSettings settings, Optional<LongPredicate> sidelinkNeeds, Consumer<Trip> core) {
        this.clock = clock;
        this.settings = settings;
        this.interval = settings.uplinkInterval().toMillis();
        this.phase = seed.below((int) interval);
        this.sidelinkNeeds = sidelinkNeeds;
        this.core = core;
        this.opportunity = clock.timer(this::schedule);
        this.nextSubframe = clock.timer(this::transmit);
    }

    /** Queues a packet, unless the backlog is full. */
    boolean offer(Trip trip) {
        if (backlogBytes / settings.uplinkBytesPerSubframe() > MAX_BACKLOG_SUBFRAMES) {
            return false;
        }
        waiting.add(trip);
        backlogBytes += trip.bytes();
        if (!opportunity.isRunning()) {
            opportunity.startAt((now() + interval - Math.floorMod(now() - phase, interval)) * Clock.MILLISECOND);
        }
        return true;
    }

    boolean sendsIn(long subframe) {
        return subframe == lastSent || subframe == sentBefore;
    }

    private void schedule() {
        long bytes = waiting.stream().mapToLong(Trip::bytes).sum();
        long subframes = (bytes + settings.uplinkBytesPerSubframe() - 1) / settings.uplinkBytesPerSubframe();
        bursts.add(new Burst(
                List.copyOf(waiting), now() + settings.uplinkGrantDelay().toMillis(), subframes));
        waiting.clear();
        awaitSubframe(lastSent + 1);
    }

    private void transmit() {
        long now = now();
        if (sidelinkNeeds.isPresent() && sidelinkNeeds.get().test(now) && ++yielded <= LONGEST_YIELD_SUBFRAMES) {
            awaitSubframe(now + 1);
            return;
        }
        yielded = 0;
        sentBefore = lastSent;
        lastSent = now;
        Burst burst = bursts.getFirst();
        if (!burst.begun) {
            burst.begun = true;
            burst.trips.forEach(trip -> trip.waitingNanos = clock.nanos() - trip.sentNanos);
        }
        if (--burst.subframesLeft <= 0) {
            bursts.removeFirst();
            burst.trips.forEach(trip -> backlogBytes -= trip.bytes());
            clock.at(
                    (now + 1) * Clock.MILLISECOND + settings.uplinkProcessing().toNanos(),
                    () -> burst.trips.forEach(core));
        }
        awaitSubframe(now + 1);
    }

    private void awaitSubframe(long notBefore) {
        if (!bursts.isEmpty() && !nextSubframe.isRunning()) {
            nextSubframe.startAt(Math.max(notBefore, bursts.getFirst().earliestSubframe) * Clock.MILLISECOND);
        }
    }

    private long now() {
        return Math.floorDiv(clock.nanos(), Clock.MILLISECOND);
    }
}
