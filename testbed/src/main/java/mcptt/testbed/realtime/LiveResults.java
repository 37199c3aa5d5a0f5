package mcptt.testbed.realtime;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.channel.EventLoop;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.core.time.Clock;
import mcptt.core.trace.Trace;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Journey;
import mcptt.testbed.results.Recorder;
import mcptt.testbed.results.ResultOptions;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.results.Watcher;
import mcptt.testbed.scenario.Scenario;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Records a real-time run as it goes, a little behind its clock so that all nodes' reports are in. */
final class LiveResults {
    private static final long BEHIND_NANOS = 500 * Clock.MILLISECOND;

    /** Small steps, so that none holds a core for long. */
    private static final Duration STEP = Duration.ofMillis(100);

    private static final int QUIET_PROGRESS_SECONDS = 5;

    private final EventLoop loop;
    private final Scenario scenario;
    private final PrintStream progress;
    private final Timeline timeline = new Timeline();
    private final Recorder recorder;
    private final List<String> names;
    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();
    private final Histogram latenessMicros = new ConcurrentHistogram(3);
    private final CompletableFuture<Boolean> timeIsUp = new CompletableFuture<>();
    private @Nullable RealTimeClock clock;
    private boolean closed;

    LiveResults(EventLoop loop, Scenario scenario, ResultOptions options, PrintStream progress) {
        this.loop = loop;
        this.scenario = scenario;
        this.progress = progress;
        this.names = scenario.nodeNames();
        this.recorder = new Recorder(scenario, options, timeline::nanos);
    }

    void start(long hostOrigin, Instant wallOrigin) {
        clock = new RealTimeClock(loop, hostOrigin, wallOrigin);
        recorder.start(wallOrigin);
        clock.at(BEHIND_NANOS, this::step);
        clock.at(scenario.endNanos(), () -> timeIsUp.complete(true));
    }

    /** Completes at the scenario's end, or fails if results cannot be written. */
    CompletableFuture<Boolean> timeIsUp() {
        return timeIsUp;
    }

    void add(int node, ByteBuf records) {
        Trace trace = recorder.traceOf(node);
        TraceRecords.read(
                records,
                (nanos, report) -> {
                    timeline.add(nanos, () -> report.accept(trace));
                    watchers.forEach(watcher -> watcher.reported(names.get(node), nanos, report));
                },
                this::late);
    }

    void watch(Watcher watcher) {
        watchers.add(watcher);
        recorder.watch(watcher);
    }

    boolean hasStarted() {
        return clock != null;
    }

    RunFacts.Lateness lateness() {
        return new RunFacts.Lateness(millisAt(50), millisAt(99), millisAt(100));
    }

    void dropped(long nanos, String from, String to, DropReason reason) {
        timeline.add(nanos, () -> recorder.dropped(from, to, reason));
    }

    void ended(long nanos, Journey journey) {
        timeline.add(nanos, () -> recorder.ended(journey));
    }

    void switched(int node, boolean on) {
        timeline.add(now(), () -> recorder.switched(node, on));
    }

    /** Counts one frame's lateness, from any thread. */
    void late(long nanos) {
        latenessMicros.recordValue(Math.max(0, nanos / 1000));
        watchers.forEach(watcher -> watcher.late(nanos));
    }

    long now() {
        return clock == null ? 0 : Math.max(0, clock.hostNanos());
    }

    RunFacts close(long reachedNanos, long sidelinkTransmissions) {
        closed = true;
        timeline.playUntil(now());
        recorder.close();

        return new RunFacts(false, reachedNanos, OptionalLong.of(sidelinkTransmissions), Optional.of(lateness()));
    }

    private void step() {
        if (closed) {
            return;
        }
        long until = requireNonNull(clock).nanos() - BEHIND_NANOS;
        try {
            timeline.playUntil(until);
            recorder.writeFinishedSpurts();
            recorder.flush();
        } catch (UncheckedIOException e) {
            timeIsUp.completeExceptionally(e);
            return;
        }
        if (until % Clock.SECOND == 0
                && (recorder.isAnyoneTalking() || until / Clock.SECOND % QUIET_PROGRESS_SECONDS == 0)) {
            progress.println(recorder.progress());
        }
        clock.after(STEP, this::step);
    }

    private double millisAt(double percentile) {
        return latenessMicros.getValueAtPercentile(percentile) / 1000.0;
    }
}
