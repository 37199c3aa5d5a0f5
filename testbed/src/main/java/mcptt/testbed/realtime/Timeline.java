package mcptt.testbed.realtime;

import java.util.Comparator;
import java.util.PriorityQueue;

/** Puts the reports of many processes back in order of time. */
final class Timeline {
    private record Entry(long nanos, long order, Runnable report) {}

    private final PriorityQueue<Entry> entries =
            new PriorityQueue<>(Comparator.comparingLong(Entry::nanos).thenComparingLong(Entry::order));
    private long added;
    private long nanos;

    void add(long time, Runnable report) {
        entries.add(new Entry(Math.max(0, time), added++, report));
    }

    /** The time of the report that is being made, or else the time that has been reached. */
    long nanos() {
        return nanos;
    }

    void playUntil(long time) {
        while (!entries.isEmpty() && entries.element().nanos() <= time) {
            Entry entry = entries.remove();
            nanos = entry.nanos();
            entry.report().run();
        }
        nanos = time;
    }
}
