package mcptt.client.onnetwork;

import java.time.Duration;
import java.util.Optional;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** Holds the one INVITE of a line that awaits its answer. */
final class Doorbell {
    /** Longer than a server lets a call ring, so it only matters if the CANCEL is lost. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    private final Runnable onGone;
    private final Timer timeout;
    private @Nullable Invitation waiting;

    /** Makes a holder that reports when the INVITE has been cancelled or has waited too long. */
    Doorbell(Clock clock, Runnable onGone) {
        this.onGone = onGone;
        this.timeout = clock.timer(this::gone);
    }

    Optional<Invitation> waiting() {
        return Optional.ofNullable(waiting);
    }

    /** A newer INVITE takes the place of an older. */
    void hold(Invitation offered) {
        if (!offered.equals(waiting)) {
            clear();
            waiting = offered;
            offered.invite().onCancel(this::gone);
            timeout.start(LONGEST_WAIT);
        }
    }

    /** Lets go of the INVITE, and refuses it if it is still unanswered. */
    void clear() {
        timeout.stop();
        waiting().ifPresent(unanswered -> unanswered.turnAway("the user has not answered"));
        waiting = null;
    }

    private void gone() {
        clear();
        onGone.run();
    }
}
