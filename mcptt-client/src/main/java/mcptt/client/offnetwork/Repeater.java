package mcptt.client.offnetwork;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import mcptt.core.machine.Machine;
import mcptt.core.machine.StandardCounter;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.Timing;
import mcptt.core.monp.MonpMessage;
import org.jspecify.annotations.Nullable;

/**
 * Sends a private call's message until it is answered. Beyond the standard, the last sending is given TFP7 for its
 * answer: over the sidelink a round trip can take longer than all the repeats together.
 */
final class Repeater {
    private final Timing timing;
    private final Machine<?> machine;
    private final Consumer<MonpMessage> toPeer;
    private @Nullable MonpMessage message;
    private int left;

    Repeater(Timing timing, Machine<?> machine, Consumer<MonpMessage> toPeer) {
        this.timing = timing;
        this.machine = machine;
        this.toPeer = toPeer;
    }

    void begin(MonpMessage first, StandardTimer timer, StandardCounter counter) {
        message = first;
        left = timing.of(counter);
        again(timer);
    }

    /** Sends once more and returns true, or returns false if the counter has reached its limit. */
    boolean again(StandardTimer timer) {
        if (left == 0) {
            return false;
        }
        toPeer.accept(requireNonNull(message));
        Duration wait = timing.of(timer);
        machine.start(timer, --left > 0 ? wait : Collections.max(List.of(wait, timing.of(StandardTimer.TFP7))));
        return true;
    }
}
