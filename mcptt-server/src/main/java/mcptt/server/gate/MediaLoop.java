package mcptt.server.gate;

import mcptt.core.machine.Context;
import mcptt.core.net.Network;
import mcptt.core.time.Clock;

/** An event loop for calls' floor control and voice. In a testbed it is the same loop as the signalling's. */
public record MediaLoop(Context context, Network network) {
    public Clock clock() {
        return context.clock();
    }
}
