package mcptt.testbed.realtime;

import io.netty.channel.EventLoop;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.core.driver.netty.SocketNetwork;
import mcptt.core.driver.netty.Transport;
import mcptt.core.machine.Context;
import mcptt.core.time.Clock;
import mcptt.core.trace.Trace;
import mcptt.server.Server;
import mcptt.server.config.ServerConfig;
import mcptt.server.gate.MediaLoop;
import mcptt.testbed.scenario.ServerSettings;

/** The server on ordinary sockets: one event loop for SIP, and one for calls on each core. */
public final class StandaloneServer implements AutoCloseable {
    private final List<EventLoop> loops = new ArrayList<>();
    private final Clock signalling;
    private final Server server;
    private final Trace trace;

    public StandaloneServer(ServerSettings settings, InetSocketAddress listen) {
        this(settings, listen, Trace.NONE);
    }

    /** The trace is called on every loop. */
    public StandaloneServer(ServerSettings settings, InetSocketAddress listen, Trace trace) {
        this.trace = trace;
        MediaLoop sip = newLoop("sip", settings, listen.getAddress());
        List<MediaLoop> calls = Stream.generate(() -> newLoop("calls", settings, listen.getAddress()))
                .limit(Runtime.getRuntime().availableProcessors())
                .toList();
        this.signalling = sip.clock();
        this.server = Waiting.on(
                signalling,
                () -> Server.start(sip.context(), sip.network(), listen.getPort(), settings.config(), calls));
    }

    public InetSocketAddress address() {
        return server.address();
    }

    /** The loop whose stalling would stall the server. */
    public Executor mainLoop() {
        return loops.get(0);
    }

    public void reconfigure(ServerConfig config) {
        Waiting.on(signalling, () -> {
            server.reconfigure(config);
            return true;
        });
    }

    /** Ends every call properly, and then stops. */
    @Override
    public void close() {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        signalling.execute(() -> server.shutDown(() -> done.complete(true)));
        Waiting.isDoneWithin(done, Duration.ofSeconds(5));
        loops.forEach(loop -> loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly());
    }

    private MediaLoop newLoop(String name, ServerSettings settings, InetAddress address) {
        EventLoop loop = Transport.newLoop(name);
        loops.add(loop);
        RealTimeClock clock = new RealTimeClock(loop);
        RandomGenerator random = new SecureRandom();
        return new MediaLoop(
                new Context(clock, random, random, settings.timing(), trace),
                new SocketNetwork(clock, address, trace).securedBy(settings.tls()));
    }
}
