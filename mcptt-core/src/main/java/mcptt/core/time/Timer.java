package mcptt.core.time;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A one-shot timer. Restarting it allocates nothing, so it can follow every voice packet. */
public final class Timer {

    private final TimerQueue queue;
    final Runnable action;
    long deadline;
    long order;
    int position;

    @Nullable
    TimerHeap heap;

    Timer(TimerQueue queue, Runnable action) {
        this.queue = queue;
        this.action = action;
    }

    /** Starts the timer, or restarts it if it is running. */
    public void start(Duration delay) {
        startAt(queue.nanos() + delay.toNanos());
    }

    /** Starts or restarts the timer. A deadline in the past means at once. */
    public void startAt(long nanos) {
        queue.schedule(this, nanos);
    }

    public void stop() {
        queue.remove(this);
    }

    public boolean isRunning() {
        return heap != null;
    }
}
