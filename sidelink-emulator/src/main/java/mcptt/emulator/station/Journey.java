package mcptt.emulator.station;

import java.util.Optional;
import mcptt.core.radio.Frame;

/**
 * One hop of one frame. The time that is neither waiting nor in the core network was spent on the air.
 *
 * @param waitingNanos for a sidelink period, or for the uplink's grant
 */
public record Journey(
        String from,
        String to,
        Frame frame,
        long sentNanos,
        long waitingNanos,
        long coreNanos,
        Optional<DropReason> loss) {}
