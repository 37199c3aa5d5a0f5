package mcptt.conformance.capture;

import mcptt.conformance.message.Packet;

/** A packet from a capture, with the number and the interface of the frame that completed it. */
public record Captured(long frame, String device, boolean overTcp, Packet packet) {}
