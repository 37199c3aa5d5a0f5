package mcptt.emulator.cell;

import mcptt.emulator.propagation.Antenna;

/** A base station, with its total transmit power and its number of voice channels. */
public record Cell(Antenna antenna, double powerDbm, int channels, int carrier) {}
