package mcptt.testbed.realtime;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.core.driver.netty.SocketNetwork;
import mcptt.core.driver.netty.Transport;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Port;
import mcptt.core.radio.Frame;
import mcptt.core.trace.Trace;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.virtual.Simulation;

/** Rehearses, so that little is left to load or compile while the real clock runs. Cold, a packet costs 0.5 ms. */
public final class WarmUp {
    private static final List<Assignment> BUSY = Stream.of(
                    "duration=12s",
                    "relay.ue-to-network={}",
                    "groups.*.queueing=true",
                    "groups.*.pusher={start: 2s, gap: {mean: 2s, deviation: 1s}}",
                    "service.registration-check=3s",
                    "service.rtcp-interval=5s")
            .map(Assignment::parse)
            .toList();

    private static final List<Assignment> MESHED = Stream.of(
                    "duration=12s",
                    "relay.strategy=multipoint",
                    "relay.routing.trust=robust",
                    "groups.*.pusher={gap: {mean: 4s}}")
            .map(Assignment::parse)
            .toList();

    /** Enough calls of each method for the JVM to compile it. */
    static final int ROUNDS = 400;

    private WarmUp() {}

    /** Loads the protocols' code, whose first use would otherwise be late. */
    public static void forConformance() {
        play(Scenarios.change(Scenarios.builtIn(Scenarios.DEFAULT), BUSY));
    }

    /** Does what a node of the default scenario does before it is ready. */
    public static void asNode() {
        run(Transport.newLoop("node"), Scenarios.of(Scenarios.builtIn(Scenarios.DEFAULT)));
    }

    static void run(EventLoop loop, Scenario coming) {
        play(Scenarios.change(Scenarios.builtIn(Scenarios.DEFAULT), BUSY));
        if (coming.relaying().mesh().isOn()) {
            play(Scenarios.change(Scenarios.builtIn("routed"), MESHED));
        }
        if (coming.protection().isPresent()) {
            play(Scenarios.change(Scenarios.builtIn("private"), List.of(Assignment.parse("security=true"))));
        }
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        Waiting.on(loop, () -> new Echo(loop, done));
        Waiting.isDoneWithin(done, Duration.ofSeconds(10));
        System.gc();
    }

    /** A short, busy scenario in virtual time exercises the protocols and the radio model. */
    private static void play(Setting settings) {
        Scenario scenario = Scenarios.of(settings);
        VirtualClock clock = new VirtualClock();
        TraceRecords trace = new TraceRecords(clock::nanos);
        ByteBuf discarded = Unpooled.buffer();
        Simulation.start(scenario, Clips.NONE, clock, node -> trace, (from, to, reason) -> {});
        while (clock.nanos() < scenario.endNanos()) {
            clock.runFor(Duration.ofMillis(100));
            trace.moveTo(discarded.clear());
        }
    }

    /** Frames that a socket sends to itself, each after a short timer, exercise the real-time driver. */
    private static final class Echo {
        private final RealTimeClock clock;
        private final CompletableFuture<Boolean> done;
        private final Port port;
        private final RandomGenerator tokens = new SecureRandom();
        private final ByteBuf outgoing = Unpooled.directBuffer();
        private int rounds;

        Echo(EventLoop loop, CompletableFuture<Boolean> done) {
            this.clock = new RealTimeClock(loop);
            this.done = done;
            this.port = new SocketNetwork(clock, InetAddress.getLoopbackAddress(), Trace.NONE).open(0, this::receive);
            send(new Frame(Frame.Kind.NETWORK, 0, 0, new byte[128]));
        }

        private void receive(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
            Frame frame = Tunnelled.decode(datagram).frame();
            if (++rounds < ROUNDS) {
                clock.after(Duration.ofNanos(200_000), () -> send(frame));
            } else {
                port.close();
                done.complete(true);
            }
        }

        private void send(Frame frame) {
            port.send(new Tunnelled(tokens.nextLong(), clock.nanos(), frame).encodeInto(outgoing), port.address());
        }
    }
}
