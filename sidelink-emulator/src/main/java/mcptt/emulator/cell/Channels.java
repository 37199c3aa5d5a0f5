package mcptt.emulator.cell;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import mcptt.core.net.Priority;
import mcptt.core.time.Clock;
import mcptt.emulator.station.Station;

/** A cell's voice channels. A UE holds one while it sends voice, and an urgent call always gets one. */
final class Channels {
    private static final long HANG_NANOS = 200 * Clock.MILLISECOND;

    private final Clock clock;
    private final int count;
    private final long intervalNanos;
    private final Map<Station, Long> lastVoiceNanos = new HashMap<>();
    private long interval;
    private long busyNanos;
    private double load;

    Channels(Clock clock, int count, Duration loadInterval) {
        this.clock = clock;
        this.count = count;
        this.intervalNanos = loadInterval.toNanos();
    }

    boolean admit(Station ue, Priority priority) {
        if (priority != Priority.VOICE && !priority.isUrgent()) {
            return true;
        }
        if (!hasFree() && !lastVoiceNanos.containsKey(ue) && !priority.isUrgent()) {
            return false;
        }
        closeInterval();
        Long before = lastVoiceNanos.put(ue, clock.nanos());
        busyNanos += before == null ? 0 : clock.nanos() - before;
        return true;
    }

    boolean hasFree() {
        lastVoiceNanos.values().removeIf(nanos -> nanos < clock.nanos() - HANG_NANOS);
        return lastVoiceNanos.size() < count;
    }

    /** Of the last whole interval. */
    double load() {
        closeInterval();
        return load;
    }

    private void closeInterval() {
        long now = Math.max(0, clock.nanos()) / intervalNanos;
        if (now != interval) {
            load = now == interval + 1 ? Math.min(1, (double) busyNanos / (double) intervalNanos / count) : 0;
            interval = now;
            busyNanos = 0;
        }
    }
}
