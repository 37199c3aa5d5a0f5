package mcptt.conformance.wire;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.Future;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import mcptt.conformance.message.Packet;
import mcptt.core.driver.netty.SocketNetwork;
import mcptt.core.driver.netty.Transport;
import mcptt.core.net.Port;
import mcptt.core.net.Receiver;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.core.time.TimerQueue;

/**
 * UDP ports on one address. What arrives is stamped at once, and handled while the wire's one thread {@linkplain #await
 * waits}.
 */
public final class Wire implements AutoCloseable {
    private static final long WALL_ORIGIN = System.currentTimeMillis() * Clock.MILLISECOND - System.nanoTime();

    private final EventLoop loop = Transport.newLoop("wire");
    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>(100_000);
    private final TimerQueue timers = new TimerQueue(now(), deadline -> {});
    private final SocketNetwork network;
    private final InetAddress peer;
    private final Interference interference;
    private final Consumer<Packet> tap;

    /** Makes a wire that sends to one host, or to its multicast groups, and hears no other. The tap sees every packet. */
    public Wire(InetAddress local, InetAddress peer, Interference interference, Consumer<Packet> tap) {
        this.network = new SocketNetwork(loop, local);
        this.peer = peer;
        this.interference = interference;
        this.tap = tap;
    }

    /** Nanoseconds since 1970, on a clock that never jumps. */
    public static long now() {
        return WALL_ORIGIN + System.nanoTime();
    }

    public Port open(int port, Consumer<Packet> receiver) {
        return bind(arrival -> network.open(port, arrival), receiver);
    }

    public Port join(InetSocketAddress group, Consumer<Packet> receiver) {
        return bind(arrival -> network.join(group, arrival), receiver);
    }

    /** Sends to the peer, at the given port. Whatever host a message has named, nothing goes to another. */
    public void send(Port from, InetSocketAddress to, byte[] payload) {
        boolean toOwnGroup = to.equals(from.address()) && to.getAddress().isMulticastAddress();
        InetSocketAddress target = toOwnGroup ? to : new InetSocketAddress(peer, to.getPort());
        Packet packet = new Packet(
                now(), new InetSocketAddress(network.address(), from.address().getPort()), target, payload);
        tap.accept(packet);
        pass(packet, false, passed -> from.send(Unpooled.wrappedBuffer(passed.payload()), target));
    }

    public Timer timer(Runnable action) {
        return timers.timer(action);
    }

    /** Has the wire's thread run a task. Any thread may call this. */
    public boolean post(Runnable task) {
        return events.offer(task);
    }

    /** Handles what arrives until a condition holds, and returns whether it came to hold before the deadline. */
    public boolean await(BooleanSupplier condition, long deadline) {
        try {
            while (!condition.getAsBoolean()) {
                timers.advanceTo(now());
                Runnable event = events.poll(Math.min(deadline, timers.earliest()) - now(), TimeUnit.NANOSECONDS);
                if (event != null) {
                    event.run();
                }
                if (now() >= deadline + (event == null ? 0 : Clock.SECOND)) {
                    return condition.getAsBoolean();
                }
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** Keeps the wire going while another thread works. */
    @SuppressWarnings("FutureReturnValueIgnored") // Only to wake the wire; the caller has the work's own outcome.
    public boolean await(CompletableFuture<?> work, long deadline) {
        work.whenComplete((result, failure) -> post(() -> {}));
        return await(work::isDone, deadline);
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    private Port bind(Function<Receiver, Port> opening, Consumer<Packet> receiver) {
        CompletableFuture<InetSocketAddress> local = new CompletableFuture<>();
        Receiver arrival = (payload, from) -> {
            if (from.getAddress().equals(peer)) {
                Packet packet = new Packet(now(), from, local.join(), ByteBufUtil.getBytes(payload));
                post(() -> pass(packet, true, tap.andThen(receiver)));
            }
        };
        Future<Port> opened = loop.submit(() -> {
            Port port = opening.apply(arrival);
            local.complete(port.address());
            return port;
        });
        return opened.syncUninterruptibly().getNow();
    }

    private void pass(Packet packet, boolean incoming, Consumer<Packet> onward) {
        for (Packet passed : interference.replace(packet, incoming)) {
            if (passed.nanos() > packet.nanos()) {
                timer(() -> onward.accept(passed)).startAt(passed.nanos());
            } else {
                onward.accept(passed);
            }
        }
    }
}
