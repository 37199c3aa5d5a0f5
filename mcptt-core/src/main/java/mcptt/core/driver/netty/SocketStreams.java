package mcptt.core.driver.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.util.concurrent.Future;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Receiver;
import mcptt.core.net.StreamPort;
import org.jspecify.annotations.Nullable;

/** A stream port on real sockets. Bad input, or a peer that does not read, closes that one connection. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes its connection, and that is handled.
final class SocketStreams extends ChannelInboundHandlerAdapter implements StreamPort {
    private static final System.Logger LOG = System.getLogger("mcptt");

    /** Short, since a firewall that drops TCP in silence delays the fall back to UDP by this much. */
    private static final int CONNECT_MILLIS = 1000;

    private static final int MOST_UNSENT_BYTES = 4 << 20;
    private static final int MOST_CONNECTIONS = 10_000;
    private static final int MOST_CONNECTIONS_PER_HOST = 1_000;
    /** Of all connections together. Beyond it, one that has a long message unfinished is closed. */
    private static final int MOST_UNREAD_BYTES = 32 << 20;

    private static final int SHORT_MESSAGE_BYTES = 4096;
    /** A connection that brings no first message, or does not finish one, is closed after this. */
    private static final int SECONDS_FOR_A_MESSAGE = 30;

    private final EventLoop loop;
    private final ServerSocketChannel listener;
    private final Runnable beforeEachEvent;
    private final Receiver receiver;
    private final Map<InetSocketAddress, ChannelFuture> connections = new HashMap<>();
    private final Map<InetAddress, Integer> accepted = new HashMap<>();
    private final @Nullable Tls tls;
    private long unreadBytes;

    SocketStreams(
            EventLoop loop,
            ServerSocketChannel listener,
            Runnable beforeEachEvent,
            Receiver receiver,
            @Nullable Tls tls) {
        this.tls = tls;
        this.loop = loop;
        this.listener = listener;
        this.beforeEachEvent = beforeEachEvent;
        this.receiver = receiver;
    }

    @Override
    public boolean isSecure() {
        return tls != null;
    }

    @Override
    public boolean isConnectedTo(InetSocketAddress peer) {
        return connections.containsKey(peer);
    }

    @Override
    public void send(ByteBuf bytes, InetSocketAddress peer, Runnable onUnreachable) {
        ByteBuf copy = Unpooled.copiedBuffer(bytes);
        ChannelFuture connection = connections.get(peer);
        if (connection == null && tls != null && tls.context().isServer()) {
            loop.execute(onUnreachable);
            return;
        }
        ChannelFuture ready = connection != null ? connection : connect(peer);
        ready.addListener(done -> {
            Channel channel = ready.channel();
            if (done.isSuccess() && channel.isActive() && channel.isWritable()) {
                channel.writeAndFlush(copy);
            } else {
                channel.close();
                loop.execute(() -> {
                    beforeEachEvent.run();
                    onUnreachable.run();
                });
            }
        });
    }

    @Override
    public void close() {
        listener.close();
        List.copyOf(connections.values())
                .forEach(connection -> connection.channel().close());
    }

    /** The listener has accepted a connection. */
    @Override
    public void channelRead(ChannelHandlerContext unused, Object message) {
        SocketChannel channel = (SocketChannel) message;
        InetSocketAddress peer = channel.remoteAddress();
        if (connections.size() >= MOST_CONNECTIONS
                || accepted.getOrDefault(peer.getAddress(), 0) >= MOST_CONNECTIONS_PER_HOST
                || (tls != null && tls.context().isClient())) {
            channel.unsafe().closeForcibly();
            return;
        }
        accepted.merge(peer.getAddress(), 1, Integer::sum);
        keep(peer, register(channel, peer));
        channel.closeFuture()
                .addListener(closed ->
                        accepted.computeIfPresent(peer.getAddress(), (host, count) -> count == 1 ? null : count - 1));
    }

    private ChannelFuture connect(InetSocketAddress peer) {
        SocketChannel channel = Transport.newStream();
        channel.config().setConnectTimeoutMillis(CONNECT_MILLIS);
        register(channel, peer);
        return keep(
                peer,
                channel.connect(
                        peer, new InetSocketAddress(listener.localAddress().getAddress(), 0)));
    }

    private ChannelFuture register(SocketChannel channel, InetSocketAddress peer) {
        channel.config().setTcpNoDelay(true).setKeepAlive(true).setWriteBufferHighWaterMark(MOST_UNSENT_BYTES);
        if (tls != null) {
            channel.pipeline().addLast(tls.newHandler(channel, peer));
        }
        channel.pipeline().addLast(new Reader(peer));
        return loop.register(channel);
    }

    private ChannelFuture keep(InetSocketAddress peer, ChannelFuture connection) {
        connections.put(peer, connection);
        connection.channel().closeFuture().addListener(closed -> connections.remove(peer, connection));
        return connection;
    }

    private final class Reader extends ByteToMessageDecoder {
        private final InetSocketAddress peer;

        private @Nullable Future<?> deadline;
        private int held;

        Reader(InetSocketAddress peer) {
            this.peer = peer;
        }

        @Override
        public void handlerAdded(ChannelHandlerContext context) {
            expectMessage(context);
        }

        @Override
        protected void handlerRemoved0(ChannelHandlerContext context) {
            unreadBytes -= held;
            Optional.ofNullable(deadline).ifPresent(timer -> timer.cancel(false));
        }

        private void expectMessage(ChannelHandlerContext context) {
            if (deadline == null) {
                deadline = loop.schedule(() -> context.close(), SECONDS_FOR_A_MESSAGE, TimeUnit.SECONDS);
            }
        }

        @Override
        protected void decode(ChannelHandlerContext context, ByteBuf unread, List<Object> unused)
                throws MalformedException {
            beforeEachEvent.run();
            int before = unread.readableBytes();
            receiver.receive(unread, peer);
            unreadBytes += unread.readableBytes() - held;
            held = unread.readableBytes();
            if (held < before && deadline != null) {
                deadline.cancel(false);
                deadline = null;
            }
            if (held > SHORT_MESSAGE_BYTES && unreadBytes > MOST_UNREAD_BYTES) {
                unread.skipBytes(held);
                context.close();
            } else if (held > 0) {
                expectMessage(context);
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (cause.getCause() instanceof RuntimeException bug) {
                LOG.log(Level.ERROR, "Failure in handling a message from " + peer, bug);
            } else {
                context.close();
            }
        }
    }
}
