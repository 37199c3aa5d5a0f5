package mcptt.client.onnetwork;

import java.util.Locale;
import mcptt.client.line.Line.Status;
import mcptt.core.machine.StateName;

/** The states of an {@link OnNetworkCall}, each with what its user sees. */
enum CallState implements StateName {
    NO_SERVICE(Status.IDLE),
    NO_CALL(Status.IDLE),
    CALLING(Status.CALLING),
    RINGING(Status.RINGING),
    IN_CALL(Status.IN_CALL);

    private final Status status;

    CallState(Status status) {
        this.status = status;
    }

    Status status() {
        return status;
    }

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
