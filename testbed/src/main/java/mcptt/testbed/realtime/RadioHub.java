package mcptt.testbed.realtime;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.core.driver.netty.SocketNetwork;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Port;
import mcptt.core.radio.Frame;
import mcptt.emulator.Emulator;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Journey;
import mcptt.emulator.station.Station;
import mcptt.testbed.node.Nodes;
import mcptt.testbed.results.MessageNames;
import mcptt.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** The emulator's end of the nodes' tunnels. It has an event loop to itself, so that writing results never delays a packet. */
final class RadioHub {
    /** What the hub tells the rest of the process. Each is called on the hub's loop. */
    interface Listener {
        void knocked(long token);

        void dropped(long nanos, String from, String to, DropReason reason);

        void ended(long nanos, Journey journey);

        void late(long nanos);

        void measured(long nanos, int from, int to, double sinr);
    }

    private static final class Tunnel {
        final int node;
        final long token;

        @Nullable
        InetSocketAddress address;

        Tunnel(int node, long token) {
            this.node = node;
            this.token = token;
        }
    }

    private record Running(RealTimeClock clock, Emulator emulator) {}

    private final EventLoop loop;
    private final Listener listener;
    private final Port port;
    private final Map<Long, Tunnel> tunnels = new HashMap<>();
    private final ByteBuf outgoing = Unpooled.directBuffer(2048);
    private @Nullable Running running;

    /** Opens the hub's port. Call this on the loop, and the other methods on any thread. */
    RadioHub(EventLoop loop, InetSocketAddress listen, Listener listener) {
        this.loop = loop;
        this.listener = listener;
        this.port = new SocketNetwork(loop, listen.getAddress()).open(listen.getPort(), this::receive);
    }

    void admit(int node, long token) {
        loop.execute(() -> tunnels.put(token, new Tunnel(node, token)));
    }

    void start(Scenario scenario, long hostOrigin, Instant wallOrigin) {
        loop.execute(() -> {
            RealTimeClock clock = new RealTimeClock(loop, hostOrigin, wallOrigin);
            running = new Running(clock, Nodes.emulator(scenario, clock, new Fates() {
                @Override
                public void dropped(String from, String to, DropReason reason) {
                    listener.dropped(clock.nanos(), from, to, reason);
                }

                @Override
                public void measured(Station from, Station to, double sinr) {
                    listener.measured(clock.nanos(), from.address(), to.address(), sinr);
                }

                @Override
                public boolean follows(Frame frame) {
                    return MessageNames.isControl(frame);
                }

                @Override
                public void ended(Journey journey) {
                    listener.ended(clock.nanos(), journey);
                }
            }));
        });
    }

    void impose(Scenario.Step step, Scenario scenario) {
        loop.execute(() -> Nodes.impose(step, scenario, requireNonNull(running).clock(), running.emulator()));
    }

    void switchOn(long token) {
        whileRunning(
                token,
                (tunnel, run) -> run.emulator().station(tunnel.node).attach(frame -> {
                    port.send(
                            new Tunnelled(token, run.clock().nanos(), frame).encodeInto(outgoing),
                            requireNonNull(tunnel.address));
                }));
    }

    void join(long token, int group) {
        whileRunning(token, (tunnel, run) -> run.emulator().linkOf(tunnel.node).join(group));
    }

    void dismiss(long token) {
        whileRunning(token, (tunnel, run) -> run.emulator().station(tunnel.node).attach(null));
        loop.execute(() -> tunnels.remove(token));
    }

    /** Closes the port, and returns how many packets went on the sidelink. */
    long stop() {
        return CompletableFuture.supplyAsync(
                        () -> {
                            port.close();
                            return running == null ? 0 : running.emulator().sidelinkTransmissions();
                        },
                        loop)
                .join();
    }

    private void whileRunning(long token, BiConsumer<Tunnel, Running> action) {
        loop.execute(() -> {
            Tunnel tunnel = tunnels.get(token);
            if (tunnel != null && running != null) {
                running.clock().catchUp();
                action.accept(tunnel, running);
            }
        });
    }

    private void receive(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        Tunnel tunnel = datagram.readableBytes() < Tunnelled.KNOCK_BYTES
                ? null
                : tunnels.get(datagram.getLong(datagram.readerIndex()));
        if (tunnel == null) {
            return;
        }
        tunnel.address = from;
        if (datagram.readableBytes() == Tunnelled.KNOCK_BYTES) {
            listener.knocked(tunnel.token);
        } else if (running != null) {
            Tunnelled sent = Tunnelled.decode(datagram);
            running.clock().catchUp();
            listener.late(running.clock().hostNanos() - sent.nanos());
            if (sent.frame().source() == tunnel.node) {
                running.emulator().linkOf(tunnel.node).send(sent.frame());
            }
        }
    }
}
