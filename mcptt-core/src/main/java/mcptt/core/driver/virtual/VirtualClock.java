package mcptt.core.driver.virtual;

import java.time.Duration;
import java.time.Instant;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.core.time.TimerQueue;

/** A clock that jumps from one timer to the next. */
public final class VirtualClock implements Clock {
    /** Every virtual run starts on the same date, so that one seed gives the same bytes. */
    public static final Instant EPOCH = Instant.parse("2026-01-01T00:00:00Z");

    private final TimerQueue timers = new TimerQueue(0, deadline -> {});

    @Override
    public long nanos() {
        return timers.nanos();
    }

    @Override
    public Instant wallTime() {
        return EPOCH.plusNanos(nanos());
    }

    @Override
    public Timer timer(Runnable action) {
        return timers.timer(action);
    }

    @Override
    public void execute(Runnable task) {
        at(nanos(), task);
    }

    public void runFor(Duration duration) {
        runUntil(nanos() + duration.toNanos());
    }

    public void runUntil(long nanos) {
        timers.advanceTo(nanos);
    }
}
