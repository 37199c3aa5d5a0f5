package mcptt.server.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.machine.Context;
import mcptt.core.machine.Timing;
import mcptt.core.testing.TestNetwork;
import mcptt.core.trace.Trace;
import org.junit.jupiter.api.Test;

class MediaLoopsTest {
    @Test
    void aLoopThatStaysLateIsOverloadedUntilItCatchesUp() {
        TestNetwork wire = new TestNetwork();
        TestNetwork.Host host = wire.host(0);
        VirtualClock media = new VirtualClock();
        Context context =
                new Context(media, host.context().random(), host.context().secrets(), Timing.DEFAULTS, Trace.NONE);
        MediaLoops loops = new MediaLoops(wire.clock, List.of(new MediaLoop(context, host.network())));
        List<Boolean> overloaded = new ArrayList<>();
        for (int millisBetweenTurns : List.of(5, 330, 5)) {
            for (int millis = 0; millis < 3000; millis += millisBetweenTurns) {
                wire.run(millisBetweenTurns);
                media.runFor(Duration.ZERO);
            }
            overloaded.add(loops.isOverloaded());
        }
        assertThat(overloaded).containsExactly(false, true, false);
    }
}
