package mcptt.server;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import mcptt.core.machine.Context;
import mcptt.core.net.Network;
import mcptt.server.config.ServerConfig;
import mcptt.server.controlling.ControllingFunction;
import mcptt.server.gate.MediaLoop;
import mcptt.server.gate.MediaLoops;
import mcptt.server.participating.ParticipatingFunction;

/** An MCPTT server on one SIP port. All its methods are for the thread of its context. */
public final class Server {
    private static final Duration LONGEST_FAREWELL = Duration.ofSeconds(2);

    private final ControllingFunction controlling;
    private final ParticipatingFunction participating;

    private Server(Context context, Network network, int sipPort, ServerConfig config, List<MediaLoop> mediaLoops) {
        MediaLoops loops = new MediaLoops(context.clock(), mediaLoops);
        this.controlling = new ControllingFunction(context, this::address, config, loops);
        this.participating = new ParticipatingFunction(context, network, sipPort, config, controlling, loops);
    }

    /** Starts to serve. Signalling runs on the context's thread, and calls on the loops. */
    public static Server start(
            Context context, Network network, int sipPort, ServerConfig config, List<MediaLoop> mediaLoops) {
        return new Server(context, network, sipPort, config, mediaLoops);
    }

    public InetSocketAddress address() {
        return participating.address();
    }

    /** Takes new users and groups. Calls go on under the rules that they began with, less anyone who has been removed. */
    public void reconfigure(ServerConfig config) {
        controlling.reconfigure(config);
        participating.reconfigure(config);
    }

    /** Ends every call and subscription, and reports when the clients have answered or have had their time. */
    public void shutDown(Runnable onDone) {
        controlling.releaseAll();
        participating.shutDown(LONGEST_FAREWELL, onDone);
    }
}
