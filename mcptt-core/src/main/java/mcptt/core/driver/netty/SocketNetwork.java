package mcptt.core.driver.netty;

import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.util.NetUtil;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Optional;
import mcptt.core.net.Addresses;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.net.Receiver;
import mcptt.core.net.StreamPort;
import mcptt.core.trace.Trace;
import org.jspecify.annotations.Nullable;

/** Ordinary sockets on one local address. Use it on its event loop only, where a port opens without waiting. */
public final class SocketNetwork implements Network {

    private static final int SOCKET_BUFFER_BYTES = 1 << 20;
    private static final int MULTICAST_TTL = 255;

    private final EventLoop loop;
    private final Runnable beforeEachEvent;
    private final InetAddress address;
    private final Trace trace;
    private @Nullable Tls tls;

    /** Makes sockets whose receivers see the clock at each datagram's arrival. */
    public SocketNetwork(RealTimeClock clock, InetAddress address, Trace trace) {
        this(clock.loop(), clock::catchUp, address, trace);
    }

    /** Makes sockets for receivers that keep their own time. */
    public SocketNetwork(EventLoop loop, InetAddress address) {
        this(loop, () -> {}, address, Trace.NONE);
    }

    private SocketNetwork(EventLoop loop, Runnable beforeEachEvent, InetAddress address, Trace trace) {
        this.loop = loop;
        this.beforeEachEvent = beforeEachEvent;
        this.address = address;
        this.trace = trace;
    }

    /** Makes every connection from now on a TLS one. */
    public SocketNetwork securedBy(Optional<Tls> settings) {
        tls = settings.orElse(null);
        return this;
    }

    @Override
    public InetAddress address() {
        return address;
    }

    @Override
    public Port open(int port, Receiver receiver) {
        return bind(Transport.newDatagramChannel(address), new InetSocketAddress(address, port), receiver);
    }

    @Override
    public Port join(InetSocketAddress group, Receiver receiver) {
        NetworkInterface device = device();
        DatagramChannel channel = Transport.newDatagramChannel(address);
        channel.config().setReuseAddress(true).setNetworkInterface(device).setTimeToLive(MULTICAST_TTL);
        if (channel instanceof EpollDatagramChannel epoll && address instanceof Inet4Address) {
            epoll.config().setInterface(address); // or the source would be the interface's first address
        }
        Port port = bind(channel, group, (payload, from) -> {
            // The kernel hands a sender its own multicast back.
            if (!from.getAddress().equals(address)) {
                receiver.receive(payload, from);
            }
        });
        require(channel.joinGroup(group, device), group);
        return port;
    }

    @Override
    public Optional<StreamPort> listen(int port, Receiver receiver) {
        InetSocketAddress local = new InetSocketAddress(address, port);
        ServerSocketChannel listener = Transport.newStreamListener();
        SocketStreams streams = new SocketStreams(loop, listener, beforeEachEvent, receiver, tls);
        listener.pipeline().addLast(streams);
        require(loop.register(listener), local);
        require(listener.bind(local), local);
        return Optional.of(streams);
    }

    private Port bind(DatagramChannel channel, InetSocketAddress local, Receiver receiver) {
        if (!loop.inEventLoop()) {
            throw new IllegalStateException("a port must be opened on its event loop");
        }
        channel.config().setRecvByteBufAllocator(new ReceiveBuffer());
        if (channel instanceof EpollDatagramChannel epoll) {
            epoll.config().setMaxDatagramPayloadSize(ReceiveBuffer.LARGEST_DATAGRAM);
        }
        channel.config().setReceiveBufferSize(SOCKET_BUFFER_BYTES);
        SocketPort port = new SocketPort(channel, beforeEachEvent, receiver, trace);
        channel.pipeline().addLast(port);
        require(loop.register(channel), local);
        require(channel.bind(local), local);
        return port;
    }

    private NetworkInterface device() {
        try {
            NetworkInterface device = NetworkInterface.getByInetAddress(address);
            return device != null || !address.isLoopbackAddress() ? requireDevice(device) : NetUtil.LOOPBACK_IF;
        } catch (SocketException e) {
            throw new PortUnavailableException("cannot list the network interfaces: " + e.getMessage());
        }
    }

    private NetworkInterface requireDevice(@Nullable NetworkInterface device) {
        if (device == null) {
            throw new PortUnavailableException("no network interface has the address " + Addresses.text(address));
        }
        return device;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing more can be done if closing fails too.
    private static void require(ChannelFuture step, InetSocketAddress local) {
        if (!step.isSuccess()) {
            step.channel().close();
            String cause =
                    step.cause() == null ? "it did not complete" : step.cause().getMessage();
            throw new PortUnavailableException("cannot listen on " + Addresses.text(local) + ": " + cause);
        }
    }
}
