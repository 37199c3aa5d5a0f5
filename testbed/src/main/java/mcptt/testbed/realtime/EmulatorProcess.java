package mcptt.testbed.realtime;

import static java.util.Objects.requireNonNull;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.SocketChannel;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import mcptt.core.driver.netty.Transport;
import mcptt.core.net.Addresses;
import mcptt.core.net.PortUnavailableException;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Journey;
import mcptt.testbed.console.Console;
import mcptt.testbed.console.LiveRun;
import mcptt.testbed.keys.RunKeys;
import mcptt.testbed.metrics.Meters;
import mcptt.testbed.results.ResultOptions;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.results.Watcher;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.LiveScript;
import mcptt.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** The emulator as a process. It gives nodes the scenario and the clock, carries their packets, and writes the results. */
public final class EmulatorProcess implements RadioHub.Listener, LiveRun {
    /** Time for every node to hear of the start and build its stack. */
    public static final Duration LEAD = Duration.ofMillis(700);

    private static final Duration LEAVING_TIME = Duration.ofSeconds(3);
    private static final Duration WAITING_NOTICE_INTERVAL = Duration.ofSeconds(20);
    private static final int TRIES_FOR_A_FREE_PORT = 20;

    private final Scenario scenario;
    private final Attachment.Provisions provisions;
    private final PrintStream progress;
    private final EventLoop radioLoop = Transport.newLoop("radio");
    private final EventLoop controlLoop = Transport.newLoop("control");
    private final RandomGenerator tokens = new SecureRandom();
    private final Channel listener;
    private final RadioHub hub;
    private final LiveResults results;
    private final Roster roster;
    private @Nullable LinkMeter links;

    private record Ports(Channel tcp, RadioHub udp) {}

    /** Listens on one port number for both TCP and UDP, and opens the result files. */
    public EmulatorProcess(
            Scenario scenario, Clips clips, InetSocketAddress listen, ResultOptions options, PrintStream progress) {
        this.scenario = scenario;
        this.provisions = new Attachment.Provisions(
                new LiveScript(scenario), clips, RunKeys.issue(scenario, tokens, Instant.now()), RunKey.findOrMake());
        this.progress = progress;
        Ports ports = open(listen, listen.getPort() == 0 ? TRIES_FOR_A_FREE_PORT : 1);
        this.listener = ports.tcp();
        this.hub = ports.udp();
        this.results = new LiveResults(controlLoop, scenario, options, progress);
        this.roster = new Roster(scenario, hub, results, progress);
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) listener.localAddress();
    }

    /** Call this before the run. */
    public void watch(Watcher watcher) {
        results.watch(watcher);
    }

    /** Gives the coming run a console, and returns its URL. */
    public String openConsole(InetSocketAddress listen, Meters meters) {
        links = new LinkMeter();
        Console console = new Console(scenario, this, meters);
        console.watchers().forEach(this::watch);
        return console.listen(listen);
    }

    /** The loop whose stalling would stall the run. */
    public Executor mainLoop() {
        return radioLoop;
    }

    /** Runs the scenario until it ends or {@code stop} completes. */
    public RunFacts run(CompletableFuture<?> stop) {
        WarmUp.run(radioLoop, scenario);
        listener.config().setAutoRead(true);
        CompletableFuture<?> end = CompletableFuture.anyOf(results.timeIsUp(), stop);
        while (!Waiting.isDoneWithin(end, WAITING_NOTICE_INTERVAL)) {
            List<String> awaited = Waiting.on(controlLoop, roster::awaited);
            if (!awaited.isEmpty()) {
                progress.println("Waiting for " + String.join(", ", awaited));
            }
        }
        long reached = Waiting.on(controlLoop, results::now);
        Waiting.isDoneWithin(Waiting.on(controlLoop, roster::stop), LEAVING_TIME);
        listener.close().awaitUninterruptibly();
        long transmissions = hub.stop();
        return Waiting.on(controlLoop, () -> results.close(reached, transmissions));
    }

    @Override
    public void knocked(long token) {
        controlLoop.execute(() -> roster.knocked(token));
    }

    @Override
    public void dropped(long nanos, String from, String to, DropReason reason) {
        controlLoop.execute(() -> results.dropped(nanos, from, to, reason));
    }

    @Override
    public void ended(long nanos, Journey journey) {
        controlLoop.execute(() -> results.ended(nanos, journey));
    }

    @Override
    public void late(long nanos) {
        results.late(nanos);
    }

    @Override
    public void measured(long nanos, int from, int to, double sinr) {
        if (links != null) {
            links.record(from, to, nanos, sinr);
        }
    }

    @Override
    public EventLoop loop() {
        return controlLoop;
    }

    @Override
    public LiveScript script() {
        return provisions.script();
    }

    @Override
    public OptionalLong nanos() {
        return results.hasStarted() ? OptionalLong.of(results.now()) : OptionalLong.empty();
    }

    @Override
    public void perform(LiveScript.Added added) {
        hub.impose(added.step(), scenario);
        IntStream.rangeClosed(1, scenario.ues().size())
                .filter(node -> added.concerns(scenario.ue(node)))
                .forEach(node -> roster.running(node).ifPresent(ue -> ue.cue(added.json())));
    }

    @Override
    public void speak(int node, byte[] frame) {
        roster.running(node).ifPresent(ue -> ue.speak(frame));
    }

    @Override
    public OptionalDouble measuredSinrDb(int from, int to) {
        return requireNonNull(links).read(from, to, results.now());
    }

    @Override
    public RunFacts.Lateness lateness() {
        return results.lateness();
    }

    private Ports open(InetSocketAddress listen, int tries) {
        Channel tcp = listenForNodes(listen);
        InetSocketAddress samePort =
                new InetSocketAddress(listen.getAddress(), ((InetSocketAddress) tcp.localAddress()).getPort());
        try {
            return new Ports(tcp, Waiting.on(radioLoop, () -> new RadioHub(radioLoop, samePort, this)));
        } catch (PortUnavailableException e) {
            tcp.close().awaitUninterruptibly();
            if (tries == 1) {
                throw e;
            }
            return open(listen, tries - 1);
        }
    }

    /** Connections wait in the backlog until {@link #run} accepts them. */
    private Channel listenForNodes(InetSocketAddress listen) {
        ChannelFactory<ServerChannel> factory = Transport::newStreamListener;
        ChannelFuture bound = new ServerBootstrap()
                .group(controlLoop)
                .channelFactory(factory)
                .option(ChannelOption.AUTO_READ, false)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        Control.install(
                                channel,
                                new Attachment(channel, scenario, provisions, roster, tokens.nextLong()),
                                false);
                    }
                })
                .bind(listen)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new PortUnavailableException("cannot listen on " + Addresses.text(listen) + ": "
                    + bound.cause().getMessage());
        }
        return bound.channel();
    }
}
