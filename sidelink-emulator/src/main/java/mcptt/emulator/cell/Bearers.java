package mcptt.emulator.cell;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mcptt.core.net.Priority;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;

/** One direction of one cell. It passes so many bytes in each subframe, and the rest wait. */
final class Bearers {
    private final Clock clock;
    private final double bytesPerSubframe;
    private final double bufferBytes;
    private final boolean priorities;
    private final Consumer<Trip> onServed;
    private final Consumer<Trip> onOverflow;
    private final Timer nextSubframe;
    private final List<Deque<Trip>> queues = Stream.<Deque<Trip>>generate(ArrayDeque::new)
            .limit(Priority.ALL.size())
            .toList();
    private long waitingBytes;
    private long subframe = Long.MIN_VALUE / 2;

    /** What is left of this subframe. A packet goes if there is any, and what it takes beyond that is owed. */
    private double room;

    Bearers(
            Clock clock,
            double kbps,
            CellSettings.Capacity capacity,
            Consumer<Trip> onServed,
            Consumer<Trip> onOverflow) {
        this.clock = clock;
        this.bytesPerSubframe = kbps / 8;
        this.bufferBytes = bytesPerSubframe * (double) capacity.buffer().toMillis();
        this.priorities = capacity.priorities();
        this.onServed = onServed;
        this.onOverflow = onOverflow;
        this.nextSubframe = clock.timer(this::serve);
    }

    /** A full buffer loses the newest packet of the lowest priority. */
    void offer(Trip trip) {
        queues.get(priorities ? trip.frame.priority().ordinal() : 0).add(trip);
        waitingBytes += trip.bytes();
        serve();
        for (int lowest = queues.size() - 1; (double) waitingBytes > bufferBytes; ) {
            Trip lost = queues.get(lowest).pollLast();
            if (lost == null) {
                lowest--;
            } else {
                waitingBytes -= lost.bytes();
                onOverflow.accept(lost);
            }
        }
    }

    private void serve() {
        long now = Math.floorDiv(clock.nanos(), Clock.MILLISECOND);
        room = Math.min(bytesPerSubframe, room + (double) (now - subframe) * bytesPerSubframe);
        subframe = now;
        for (Deque<Trip> queue : queues) {
            while (room > 0 && !queue.isEmpty()) {
                Trip trip = queue.removeFirst();
                room -= trip.bytes();
                waitingBytes -= trip.bytes();
                onServed.accept(trip);
            }
        }
        if (waitingBytes > 0) {
            nextSubframe.startAt((now + 1) * Clock.MILLISECOND);
        }
    }
}
