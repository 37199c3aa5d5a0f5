package mcptt.testbed.realtime;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.testbed.node.Node;
import mcptt.testbed.node.Nodes;
import mcptt.testbed.results.Watcher;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.LiveScript;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.settings.BadInputException;
import org.jspecify.annotations.Nullable;

/** A node's end of its TCP connection to the emulator. When the emulator says so, it starts the node's stack. */
final class EmulatorConnection extends SimpleChannelInboundHandler<ByteBuf> {
    /** How often a node knocks before the start, and sends its trace after. A killed node loses this much of it. */
    private static final Duration BEAT = Duration.ofMillis(200);

    /** While a person has the UE, what it hears goes to them frame by frame. */
    private static final Duration QUICK_BEAT = Duration.ofMillis(20);

    private static final int BEATS_PER_PING = 10;

    /** The first pings go back to back, which sets the clock well and warms both ends of the connection. */
    private static final Duration LONGEST_FIRST_PINGS = Duration.ofSeconds(3);

    record Welcome(int node, long token, String scenario, String keyFile, Clips clips) {}

    private final EventLoop loop;
    private final SocketChannel channel;
    private final String command;
    private final String name;
    private final CompletableFuture<Optional<Welcome>> welcome = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final ClockOffset offset = new ClockOffset();
    private final TraceRecords trace = new TraceRecords(this::nanos);
    private final Optional<Watcher> watcher;
    private @Nullable Scenario scenario;
    private @Nullable LiveScript script;
    private @Nullable Node node;
    private boolean takenOver;
    private @Nullable TunnelLink link;
    private @Nullable RealTimeClock clock;
    private Clips clips = Clips.NONE;
    private UnaryOperator<String> unseal = text -> "";
    private long originThere;
    private long beats;
    private long pongs;
    private long warmByNanos;

    EmulatorConnection(EventLoop loop, SocketChannel channel, String command, String name, Optional<Watcher> watcher) {
        this.watcher = watcher;
        this.command = command;
        this.loop = loop;
        this.channel = channel;
        this.name = name;
    }

    /** Completes when the emulator has admitted the node, or with nothing if the connection closed before. */
    CompletableFuture<Optional<Welcome>> welcome() {
        return welcome;
    }

    CompletableFuture<Boolean> ended() {
        return ended;
    }

    /** The node is warm. It begins to knock, once it has read the emulator's clock. */
    @SuppressWarnings("FutureReturnValueIgnored") // The beat lasts as long as the process.
    void ready(Scenario admittedTo, Welcome admission) {
        if (channel.isActive()) {
            scenario = admittedTo;
            clips = admission.clips();
            warmByNanos = System.nanoTime() + LONGEST_FIRST_PINGS.toNanos();
            link = new TunnelLink(loop, channel, admission.node(), admission.token());
            loop.scheduleWithFixedDelay(this::beat, 0, BEAT.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    void sendTrace() {
        if (!trace.isEmpty()) {
            watcher.ifPresent(own -> trace.show(name, own));
            Control.TRACE.send(channel, trace::moveTo);
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext unused, ByteBuf in) {
        switch (Control.read(in)) {
            case WELCOME ->
                welcome.complete(Optional.of(new Welcome(
                        in.readInt(),
                        in.readLong(),
                        Control.readText(in),
                        unseal.apply(Control.readText(in)),
                        Clips.readFrom(in))));
            case CHALLENGE -> hello(Control.readText(in));
            case REFUSED -> fail(new BadInputException(name + " was refused: " + Control.readText(in)));
            case PONG -> pong(in.readLong(), in.readLong());
            case START -> start(in.readLong(), Instant.ofEpochMilli(in.readLong()));
            case STEP -> cue(Control.readText(in));
            case VOICE -> requireNonNull(node).speak(ByteBufUtil.getBytes(in));
            case STOP -> ended.complete(true);
            default -> fail(new RunFailedException(name + " does not understand the emulator"));
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext unused) {
        welcome.complete(Optional.empty());
        fail(new RunFailedException(name + " has lost the emulator"));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext unused, Throwable cause) {
        if (!(cause instanceof IOException)) { // a broken connection is closed, and reported as that
            fail(new RunFailedException(name + " failed: " + cause));
        }
    }

    private void hello(String challenge) {
        RunKey key = RunKey.find().orElseGet(RunKey::fresh);
        unseal = text -> key.open(challenge, text);
        Control.HELLO.send(
                channel,
                out -> List.of(Version.NUMBER, command, name, key.proof(challenge))
                        .forEach(text -> Control.writeText(out, text)));
    }

    private void beat() {
        if (clock == null || beats++ % BEATS_PER_PING == 0) {
            ping();
        }
        sendTrace();
    }

    private void ping() {
        Control.PING.send(channel, out -> out.writeLong(System.nanoTime()));
    }

    private void pong(long sent, long there) {
        offset.observe(sent, there, System.nanoTime());
        if (clock != null) {
            clock.moveOrigin(offset.toLocal(originThere));
        } else if (++pongs < WarmUp.ROUNDS && System.nanoTime() - warmByNanos < 0) {
            ping();
        } else {
            requireNonNull(link).knock();
        }
    }

    private void start(long hostOrigin, Instant wallOrigin) {
        originThere = hostOrigin;
        clock = new RealTimeClock(loop, offset.toLocal(hostOrigin), wallOrigin);
        TunnelLink radio = requireNonNull(link);
        node = Nodes.start(requireNonNull(scenario), clips, radio, clock, new SecureRandom(), trace);
        radio.start(clock, node::receive, trace::late);
    }

    private void cue(String json) {
        script = script != null ? script : new LiveScript(requireNonNull(scenario));
        if (script.add(json).step() instanceof Scenario.UeStep step && step.ue().equals(name)) {
            requireNonNull(clock).catchUp();
            requireNonNull(node).cue(step);
            if (step instanceof Scenario.TakeOverStep change && change.taken() != takenOver) {
                takenOver = change.taken();
                beatQuickly();
            }
        }
    }

    private void beatQuickly() {
        sendTrace();
        if (takenOver) {
            requireNonNull(clock).after(QUICK_BEAT, this::beatQuickly);
        }
    }

    private long nanos() {
        return requireNonNull(clock).nanos();
    }

    private void fail(RuntimeException cause) {
        welcome.completeExceptionally(cause);
        ended.completeExceptionally(cause);
    }
}
