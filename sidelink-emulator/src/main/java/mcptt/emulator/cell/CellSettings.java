package mcptt.emulator.cell;

import java.time.Duration;

/**
 * What all cells have in common. The uplink's times count in whole subframes.
 *
 * @param uplinkInterval between a UE's scheduling opportunities
 * @param uplinkGrantDelay from an opportunity to the first subframe sent
 * @param uplinkProcessing from the last subframe sent to the core network
 * @param coreRoundTrip from a cell to the server and back
 */
public record CellSettings(
        double downlinkMegahertz,
        double coverageDbm,
        Duration uplinkInterval,
        Duration uplinkGrantDelay,
        int uplinkBytesPerSubframe,
        Duration uplinkProcessing,
        Duration downlinkDelay,
        Duration coreRoundTrip,
        Capacity capacity) {
    /**
     * What one cell carries for all its UEs together.
     *
     * @param buffer how long a backlog may grow
     * @param priorities whether packets are served by their priority
     */
    public record Capacity(
            double uplinkKbps, double downlinkKbps, Duration buffer, boolean priorities, Duration loadInterval) {}
}
