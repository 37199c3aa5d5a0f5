package mcptt.core.time;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The running timers of one thread, and the time that they have reached. Both drivers use it, so timers fire in the
 * same order in both: by deadline, then by when they were started.
 *
 * <p>Most timers are long and seldom fire. They have a heap apart, so that the short ones pass through a small one.
 */
public final class TimerQueue {
    private static final long SHORT_NANOS = 100 * Clock.MILLISECOND;

    private final LongConsumer onNewEarliest;
    private final TimerHeap soon = new TimerHeap();
    private final TimerHeap later = new TimerHeap();
    private long nanos;
    private long started;

    /** Makes a queue that reports the deadline whenever a timer is put at its front. */
    public TimerQueue(long startNanos, LongConsumer onNewEarliest) {
        this.nanos = startNanos;
        this.onNewEarliest = onNewEarliest;
    }

    public long nanos() {
        return nanos;
    }

    public Timer timer(Runnable action) {
        return new Timer(this, action);
    }

    /** The next deadline, or {@code Long.MAX_VALUE} if no timer runs. */
    public long earliest() {
        Timer first = first();
        return first == null ? Long.MAX_VALUE : first.deadline;
    }

    /** Fires every timer that is due by the given time, each at its own deadline, and then moves on to that time. */
    public void advanceTo(long target) {
        for (Timer due = first(); due != null && due.deadline <= target; due = first()) {
            remove(due);
            nanos = due.deadline;
            due.action.run();
        }
        nanos = Math.max(nanos, target);
    }

    void schedule(Timer timer, long deadline) {
        timer.deadline = Math.max(deadline, nanos);
        timer.order = started++;
        TimerHeap heap = timer.deadline - nanos <= SHORT_NANOS ? soon : later;
        if (timer.heap == heap) {
            heap.settle(timer, timer.position);
        } else {
            remove(timer);
            heap.add(timer);
        }
        if (timer.position == 0 && first() == timer) {
            onNewEarliest.accept(timer.deadline);
        }
    }

    void remove(Timer timer) {
        if (timer.heap != null) {
            timer.heap.remove(timer);
        }
    }

    private @Nullable Timer first() {
        Timer a = soon.first();
        Timer b = later.first();
        return a == null || (b != null && TimerHeap.firesBefore(b, a)) ? b : a;
    }
}
