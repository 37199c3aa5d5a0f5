package mcptt.emulator.station;

import mcptt.emulator.movement.Movement;

/**
 * A UE's radio as a scenario describes it.
 *
 * @param coordinated whether its uplink keeps clear of its sidelink
 */
public record Handset(String name, Movement movement, double powerDbm, boolean coordinated) {}
