package mcptt.testbed.realtime;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.virtual.Simulation;

/** Plays a short, busy scenario in virtual time, so that no class is loaded or compiled while the real clock runs. */
final class WarmUp {
    private static final List<Assignment> BUSY = Stream.of(
                    "duration=12s",
                    "relay.ue-to-network={}",
                    "groups.*.queueing=true",
                    "groups.*.pusher={start: 2s, gap: {mean: 2s, deviation: 1s}}",
                    "service.registration-check=3s")
            .map(Assignment::parse)
            .toList();

    private WarmUp() {}

    static void run() {
        Scenario scenario = Scenarios.of(Scenarios.change(Scenarios.builtIn(Scenarios.DEFAULT), BUSY));
        VirtualClock clock = new VirtualClock();
        TraceRecords trace = new TraceRecords(clock::nanos);
        ByteBuf discarded = Unpooled.buffer();
        Simulation.start(scenario, clock, node -> trace, (from, to, reason) -> {});
        while (clock.nanos() < scenario.endNanos()) {
            clock.runFor(Duration.ofMillis(100));
            trace.moveTo(discarded.clear());
        }
        System.gc();
    }
}
