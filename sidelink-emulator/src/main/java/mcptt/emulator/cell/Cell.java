package mcptt.emulator.cell;

import mcptt.emulator.propagation.Antenna;

/** A base station, with its total transmit power. */
public record Cell(Antenna antenna, double powerDbm) {}
