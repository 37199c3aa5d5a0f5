package mcptt.server;

import java.net.InetSocketAddress;
import java.util.List;
import mcptt.core.machine.Context;
import mcptt.core.net.Network;
import mcptt.server.config.ServerConfig;
import mcptt.server.groupcall.ControllingFunction;
import mcptt.server.media.MediaLoop;
import mcptt.server.participating.ParticipatingFunction;

/** An MCPTT server on one SIP port. */
public final class Server {
    private final ParticipatingFunction participating;

    private Server(Context context, Network network, int sipPort, ServerConfig config, List<MediaLoop> mediaLoops) {
        ControllingFunction controlling = new ControllingFunction(context, this::address, config.groups(), mediaLoops);
        this.participating = new ParticipatingFunction(context, network, sipPort, config, controlling);
    }

    /** Starts to serve. Signalling runs on the context's thread, which must be the caller's, and calls on the loops. */
    public static Server start(
            Context context, Network network, int sipPort, ServerConfig config, List<MediaLoop> mediaLoops) {
        return new Server(context, network, sipPort, config, mediaLoops);
    }

    public InetSocketAddress address() {
        return participating.address();
    }
}
