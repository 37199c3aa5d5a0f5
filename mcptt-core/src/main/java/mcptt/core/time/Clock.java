package mcptt.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;

/**
 * The time and the thread of one piece of protocol code. Time stands still while an event is handled, and a timer's
 * action sees its own deadline as the time, so periodic work never drifts.
 */
public interface Clock extends Executor {
    long MILLISECOND = 1_000_000;
    long SECOND = 1_000_000_000;

    /** Nanoseconds since the run began. */
    long nanos();

    /** When a message that is sent now leaves, and so when the wait for its answer begins. */
    default long sendingNanos() {
        return nanos();
    }

    /** The calendar time, for the few messages that carry one. */
    Instant wallTime();

    /** Makes a stopped timer. */
    Timer timer(Runnable action);

    /** Runs the task on this clock's thread, after the current event. Other threads may call this and nothing else. */
    @Override
    void execute(Runnable task);

    default void at(long nanos, Runnable action) {
        timer(action).startAt(nanos);
    }

    default void after(Duration delay, Runnable action) {
        timer(action).start(delay);
    }
}
