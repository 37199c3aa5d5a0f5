package mcptt.client.floor;

import mcptt.core.machine.StateName;

/** The states of the off-network floor participant, TS 24.380 7.2.3. */
enum OffNetworkState implements StateName {
    START_STOP("Start-stop"),
    SILENCE("O: silence"),
    HAS_NO_PERMISSION("O: has no permission"),
    PENDING_REQUEST("O: pending request"),
    HAS_PERMISSION("O: has permission"),
    PENDING_GRANTED("O: pending granted"),
    QUEUED("O: queued");

    private final String label;

    OffNetworkState(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
