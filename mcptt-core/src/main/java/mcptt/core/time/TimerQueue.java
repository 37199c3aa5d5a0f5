package mcptt.core.time;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The running timers of one thread, and the time that they have reached. Both drivers use it, so timers fire in the
 * same order in both: by deadline, then by when they were started.
 *
 * <p>It is a binary heap whose entries know their position, which lets a timer be moved in place.
 */
public final class TimerQueue {
    private final LongConsumer onNewEarliest;
    private final List<Timer> heap = new ArrayList<>();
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
        return heap.isEmpty() ? Long.MAX_VALUE : heap.get(0).deadline;
    }

    /** Fires every timer that is due by the given time, each at its own deadline, and then moves on to that time. */
    public void advanceTo(long target) {
        while (earliest() <= target) {
            Timer due = heap.get(0);
            remove(due);
            nanos = due.deadline;
            due.action.run();
        }
        nanos = Math.max(nanos, target);
    }

    void schedule(Timer timer, long deadline) {
        timer.deadline = Math.max(deadline, nanos);
        timer.order = started++;
        if (!timer.isRunning()) {
            timer.position = heap.size();
            heap.add(timer);
        }
        settle(timer, timer.position);
        if (timer.position == 0) {
            onNewEarliest.accept(timer.deadline);
        }
    }

    void remove(Timer timer) {
        if (!timer.isRunning()) {
            return;
        }
        Timer last = heap.remove(heap.size() - 1);
        if (last != timer) {
            settle(last, timer.position);
        }
        timer.position = Timer.STOPPED;
    }

    /** Moves a timer up or down from the given position to where it belongs. */
    private void settle(Timer timer, int from) {
        int position = from;
        while (position > 0 && firesBefore(timer, heap.get((position - 1) / 2))) {
            int parent = (position - 1) / 2;
            place(heap.get(parent), position);
            position = parent;
        }
        for (int child = 2 * position + 1; child < heap.size(); child = 2 * position + 1) {
            if (child + 1 < heap.size() && firesBefore(heap.get(child + 1), heap.get(child))) {
                child++;
            }
            if (!firesBefore(heap.get(child), timer)) {
                break;
            }
            place(heap.get(child), position);
            position = child;
        }
        place(timer, position);
    }

    private void place(Timer timer, int position) {
        heap.set(position, timer);
        timer.position = position;
    }

    private static boolean firesBefore(Timer a, Timer b) {
        return a.deadline < b.deadline || (a.deadline == b.deadline && a.order < b.order);
    }
}
