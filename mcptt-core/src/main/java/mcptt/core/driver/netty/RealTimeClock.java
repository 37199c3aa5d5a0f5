package mcptt.core.driver.netty;

import io.netty.channel.EventLoop;
import java.lang.System.Logger.Level;
import java.time.Instant;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.core.time.TimerQueue;
import org.jspecify.annotations.Nullable;

/**
 * A clock that follows the host's, on one event loop. When the host runs late, the timers that were missed fire in
 * order, each at its own deadline, before anything newer is handled.
 */
public final class RealTimeClock implements Clock {
    private static final System.Logger LOG = System.getLogger("mcptt");

    /** Linux may prolong a sleep by a thousandth, so a long one is taken in parts. */
    private static final long LONGEST_SLEEP = SECOND;

    private final EventLoop loop;

    private final Instant wallOrigin;
    private final boolean emulated;
    private final TimerQueue timers;
    private final Runnable wake = this::wake;
    private @Nullable Future<?> alarm;
    private long alarmNanos = Long.MAX_VALUE;
    private boolean catchingUp;
    private long hostOrigin;

    /** Makes a clock for ordinary sockets, which reads zero now. */
    public RealTimeClock(EventLoop loop) {
        this(loop, System.nanoTime(), Instant.now(), false);
    }

    /** Makes an emulated run's clock, which reads zero when {@link System#nanoTime} reads {@code hostOrigin}, past or future. */
    public RealTimeClock(EventLoop loop, long hostOrigin, Instant wallOrigin) {
        this(loop, hostOrigin, wallOrigin, true);
    }

    private RealTimeClock(EventLoop loop, long hostOrigin, Instant wallOrigin, boolean emulated) {
        this.loop = loop;
        this.emulated = emulated;
        this.hostOrigin = hostOrigin;
        this.wallOrigin = wallOrigin;
        this.timers = new TimerQueue(hostNanos(), this::wakeBy);
    }

    @Override
    public long nanos() {
        return timers.nanos();
    }

    /** An emulator takes a packet at its event's time. A socket takes it once the event's work so far is done. */
    @Override
    public long sendingNanos() {
        return emulated ? nanos() : hostNanos();
    }

    /** The host's time on this clock's scale. Unlike {@link #nanos}, it moves during an event. */
    public long hostNanos() {
        return System.nanoTime() - hostOrigin;
    }

    @Override
    public Instant wallTime() {
        return wallOrigin.plusNanos(nanos());
    }

    @Override
    public Timer timer(Runnable action) {
        return timers.timer(action);
    }

    @Override
    public void execute(Runnable task) {
        loop.execute(() -> {
            catchUp();
            task.run();
        });
    }

    /** Brings the clock up to the host's time. Whoever takes an event from outside calls this first. */
    public void catchUp() {
        long target = hostNanos();
        catchingUp = true;
        do {
            try {
                timers.advanceTo(target);
            } catch (RuntimeException e) {
                LOG.log(Level.ERROR, "A timer's action failed; the other timers go on", e);
            }
        } while (timers.nanos() < target);
        catchingUp = false;
        wakeBy(timers.earliest());
    }

    /** Corrects for drift against another host's clock. The time that protocol code sees never goes back. */
    public void moveOrigin(long newHostOrigin) {
        hostOrigin = newHostOrigin;
    }

    EventLoop loop() {
        return loop;
    }

    private void wakeBy(long deadline) {
        if (catchingUp || deadline >= alarmNanos) {
            return;
        }
        if (alarm != null) {
            alarm.cancel(false);
        }
        alarmNanos = deadline;
        alarm = loop.schedule(wake, Math.min(deadline - hostNanos(), LONGEST_SLEEP), TimeUnit.NANOSECONDS);
    }

    private void wake() {
        alarm = null;
        alarmNanos = Long.MAX_VALUE;
        catchUp();
    }
}
