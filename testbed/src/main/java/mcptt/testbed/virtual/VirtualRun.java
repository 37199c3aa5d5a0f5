package mcptt.testbed.virtual;

import java.io.PrintStream;
import java.util.function.BooleanSupplier;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.time.Clock;
import mcptt.emulator.Emulator;
import mcptt.testbed.results.Recorder;
import mcptt.testbed.results.ResultOptions;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;

/** Runs a scenario as fast as it will go, and writes its result files. */
public final class VirtualRun {
    private static final long PROGRESS_INTERVAL_NANOS = 2 * Clock.SECOND;

    private VirtualRun() {}

    public static RunFacts run(
            Scenario scenario,
            Clips clips,
            ResultOptions results,
            BooleanSupplier stopRequested,
            PrintStream progress) {
        VirtualClock clock = new VirtualClock();
        try (Recorder recorder = new Recorder(scenario, results, clock::nanos)) {
            recorder.start(VirtualClock.EPOCH);
            Emulator emulator = Simulation.start(scenario, clips, clock, recorder::traceOf, recorder);
            long lastShown = System.nanoTime();
            while (clock.nanos() < scenario.endNanos() && !stopRequested.getAsBoolean()) {
                clock.runUntil(Math.min(clock.nanos() + Clock.SECOND, scenario.endNanos()));
                recorder.writeFinishedSpurts();
                if (System.nanoTime() - lastShown > PROGRESS_INTERVAL_NANOS) {
                    lastShown = System.nanoTime();
                    recorder.flush();
                    progress.println(recorder.progress());
                }
            }
            return RunFacts.virtual(clock.nanos(), emulator.sidelinkTransmissions());
        }
    }
}
