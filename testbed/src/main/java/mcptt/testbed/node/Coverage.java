package mcptt.testbed.node;

import java.time.Duration;
import java.util.Locale;
import mcptt.core.machine.Context;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.radio.Frame;

/** Whether a UE has a cell: from the first broadcast that it hears until it has missed three in a row. */
final class Coverage {
    private enum State implements StateName {
        OUT_OF_COVERAGE,
        IN_COVERAGE;

        @Override
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private static final Signal BROADCAST = Signal.named("cell broadcast");
    private static final Signal SILENCE = Signal.named("three broadcasts missed");

    /** Three intervals, and a margin so that the third broadcast is not taken for missed as it arrives. */
    private static final Duration PATIENCE =
            Frame.CELL_BROADCAST_INTERVAL.multipliedBy(3).plusMillis(40);

    private final Machine<State> machine;

    Coverage(Context context, Runnable onCovered, Runnable onLost) {
        machine = new Machine<>(context, "coverage", State.OUT_OF_COVERAGE);
        machine.in(State.OUT_OF_COVERAGE).on(BROADCAST, () -> {
            machine.enter(State.IN_COVERAGE);
            onCovered.run();
        });
        machine.in(State.IN_COVERAGE).on(SILENCE, () -> {
            machine.enter(State.OUT_OF_COVERAGE);
            onLost.run();
        });
    }

    void broadcastHeard() {
        machine.start(SILENCE, PATIENCE);
        machine.fire(BROADCAST);
    }
}
