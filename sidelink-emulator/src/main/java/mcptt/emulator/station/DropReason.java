package mcptt.emulator.station;

import java.util.Locale;

/** Why a packet did not reach a node that it was meant for. */
public enum DropReason {
    /** The listener was sending on the sidelink. */
    HALF_DUPLEX,
    /** The listener was sending on its uplink. */
    UPLINK_HALF_DUPLEX,
    /** It would have been decoded but for other senders. */
    COLLISION,
    /** Too weak against the noise alone, be it from distance, walls or a fade. */
    WEAK_SIGNAL,
    /** The sender's own uplink took the subframes. */
    UPLINK_FIRST,

    // The same five, when they cost the listener the control message that says where the data is.
    CONTROL_HALF_DUPLEX,
    CONTROL_UPLINK_HALF_DUPLEX,
    CONTROL_COLLISION,
    CONTROL_WEAK_SIGNAL,
    CONTROL_UPLINK_FIRST,

    /** No signal at all reaches the listener. */
    OUT_OF_RANGE,
    QUEUE_FULL,
    CELL_FULL,
    NO_CHANNEL,
    NO_COVERAGE,
    NO_ROUTE,
    SWITCHED_OFF;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The name in result files. */
    public String label() {
        return label;
    }

    /** This reason, for a lost control message. */
    public DropReason inControl() {
        return switch (this) {
            case HALF_DUPLEX -> CONTROL_HALF_DUPLEX;
            case UPLINK_HALF_DUPLEX -> CONTROL_UPLINK_HALF_DUPLEX;
            case COLLISION -> CONTROL_COLLISION;
            case WEAK_SIGNAL -> CONTROL_WEAK_SIGNAL;
            case UPLINK_FIRST -> CONTROL_UPLINK_FIRST;
            default -> this;
        };
    }
}
