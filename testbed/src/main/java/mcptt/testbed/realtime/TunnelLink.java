package mcptt.testbed.realtime;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketChannel;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.core.driver.netty.SocketNetwork;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Port;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;
import org.jspecify.annotations.Nullable;

/** A node's radio link in real time: a UDP tunnel to the emulator. */
final class TunnelLink implements RadioLink {
    private record Stack(RealTimeClock clock, Consumer<Frame> receiver, LongConsumer lateness) {}

    private final SocketChannel control;
    private final InetSocketAddress emulator;
    private final int node;
    private final long token;
    private final Port port;
    private final ByteBuf outgoing = Unpooled.directBuffer(2048);
    private @Nullable Stack stack;

    /** Opens the tunnel between the same two addresses as the control connection. */
    TunnelLink(EventLoop loop, SocketChannel control, int node, long token) {
        this.control = control;
        this.emulator = control.remoteAddress();
        this.node = node;
        this.token = token;
        this.port = new SocketNetwork(loop, control.localAddress().getAddress()).open(0, this::receive);
    }

    void knock() {
        port.send(outgoing.clear().writeLong(token), emulator);
    }

    void start(RealTimeClock clock, Consumer<Frame> receiver, LongConsumer lateness) {
        stack = new Stack(clock, receiver, lateness);
    }

    @Override
    public int address() {
        return node;
    }

    @Override
    public void send(Frame frame) {
        port.send(new Tunnelled(token, requireNonNull(stack).clock().nanos(), frame).encodeInto(outgoing), emulator);
    }

    @Override
    public void join(int group) {
        Control.JOIN.send(control, out -> out.writeInt(group));
    }

    private void receive(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        Tunnelled due = Tunnelled.decode(datagram);
        if (stack != null && due.token() == token) {
            stack.clock().catchUp();
            stack.lateness().accept(stack.clock().hostNanos() - due.nanos());
            stack.receiver().accept(due.frame());
        }
    }
}
