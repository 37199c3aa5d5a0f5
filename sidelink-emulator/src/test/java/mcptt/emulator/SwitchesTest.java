package mcptt.emulator;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import mcptt.core.net.Priority;
import mcptt.core.radio.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Priority, capacity and the coordinated uplink. */
class SwitchesTest extends Bench {
    private void send(int to, Priority priority) {
        emulator.linkOf(1).send(new Frame(Frame.Kind.SIDELINK, 1, to, new byte[200]).with(priority));
    }

    @ParameterizedTest
    @CsvSource({"false, VOICE VOICE SIGNALLING EMERGENCY", "true, EMERGENCY SIGNALLING VOICE VOICE"})
    void prioritiesDecideTheDestinationAndTheOrderWithinIt(boolean on, String order) {
        priorities = on;
        start(80, Optional.empty());
        send(2, Priority.VOICE);
        send(2, Priority.VOICE);
        send(2, Priority.SIGNALLING);
        send(3, Priority.EMERGENCY);
        clock.runFor(millis(200));

        assertThat(arrivals.stream().map(frame -> frame.priority().name()).collect(joining(" ")))
                .isEqualTo(order);
    }

    /** At 800 kbit/s, a packet of 100 bytes takes one subframe, and the buffer holds 500. */
    @ParameterizedTest
    @CsvSource({"false, 0", "true, 50"})
    void aFullCellServesAtItsCapacityAndWithPrioritiesLosesOnlyTheLowest(boolean on, long urgentArrivals) {
        priorities = on;
        cellKbps = 800;
        start(80, Optional.empty());
        IntStream.range(0, 600).forEach(i -> core(0, 1, 52));
        IntStream.range(0, 50).forEach(i -> core(0, 1, 52, Priority.EMERGENCY));
        clock.runFor(millis(1_000));

        assertThat(drops).isEqualTo(Map.of("server>a cell-full", 650 - 501));
        assertThat(delaysMillis.get(1).getMax()).isEqualTo(34 + 500);
        assertThat(arrivals.stream().limit(51).filter(frame -> frame.priority() == Priority.EMERGENCY))
                .hasSize((int) urgentArrivals);
    }

    @Test
    void aCoordinatedUplinkCostsTheSidelinkNothingAndStillGetsThrough() {
        coordinated = true;
        start(80, Optional.empty());
        trials(() -> {
            core(1, 0, 20_000);
            sidelink(1, 2, 100);
            sidelink(3, 1, 100);
        });

        assertThat(drops.keySet()).noneMatch(drop -> drop.contains("uplink"));
        assertThat(delaysMillis.get(0).getCount()).isEqualTo(TRIALS);
    }
}
