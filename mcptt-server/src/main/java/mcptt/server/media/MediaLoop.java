package mcptt.server.media;

import mcptt.core.machine.Context;
import mcptt.core.net.Network;

/** An event loop for calls' floor control and voice. In a testbed it is the same loop as the signalling's. */
public record MediaLoop(Context context, Network network) {}
