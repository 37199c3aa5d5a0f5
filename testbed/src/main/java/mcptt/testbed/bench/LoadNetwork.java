package mcptt.testbed.bench;

import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.UnaryOperator;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.net.Receiver;

/** One load client's sockets. Its voice goes to {@link Ears}, it has no RTCP or TCP, and its SIP can be held back. */
record LoadNetwork(Network sockets, Ears ears, Ears.Circle circle, UnaryOperator<Receiver> sipGate) implements Network {
    @Override
    public InetAddress address() {
        return sockets.address();
    }

    /** SIP takes any port, and media a block that starts with voice and RTCP. */
    @Override
    public Port open(int port, Receiver receiver) {
        InetSocketAddress local = new InetSocketAddress(address(), port);
        if (port == 0) {
            return sockets.open(port, sipGate.apply(receiver));
        }
        return switch (port % 4) {
            case 0 -> ears.open(local, circle);
            case 1 -> new Unbound(local);
            default -> sockets.open(port, receiver);
        };
    }

    @Override
    public Port join(InetSocketAddress group, Receiver receiver) {
        return sockets.join(group, receiver);
    }

    private record Unbound(InetSocketAddress address) implements Port {
        @Override
        public void send(ByteBuf payload, InetSocketAddress to) {}

        @Override
        public void close() {}
    }
}
