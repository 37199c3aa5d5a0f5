package mcptt.core.time;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Timers by deadline, then by when they were started: a binary heap whose entries know their position. */
final class TimerHeap {
    private @Nullable Timer[] timers = new Timer[16];
    private int size;

    static boolean firesBefore(Timer a, Timer b) {
        return a.deadline < b.deadline || (a.deadline == b.deadline && a.order < b.order);
    }

    @Nullable
    Timer first() {
        return timers[0];
    }

    void add(Timer timer) {
        if (size == timers.length) {
            timers = Arrays.copyOf(timers, 2 * size);
        }
        timer.heap = this;
        settle(timer, size++);
    }

    void remove(Timer timer) {
        Timer last = at(--size);
        timers[size] = null;
        if (last != timer) {
            settle(last, timer.position);
        }
        timer.heap = null;
    }

    /** Moves a timer up or down from the given position to where it belongs. */
    void settle(Timer timer, int from) {
        int position = from;
        while (position > 0 && firesBefore(timer, at((position - 1) / 2))) {
            int parent = (position - 1) / 2;
            place(at(parent), position);
            position = parent;
        }
        for (int child = 2 * position + 1; child < size; child = 2 * position + 1) {
            if (child + 1 < size && firesBefore(at(child + 1), at(child))) {
                child++;
            }
            if (!firesBefore(at(child), timer)) {
                break;
            }
            place(at(child), position);
            position = child;
        }
        place(timer, position);
    }

    private Timer at(int position) {
        return requireNonNull(timers[position]);
    }

    private void place(Timer timer, int position) {
        timers[position] = timer;
        timer.position = position;
    }
}
