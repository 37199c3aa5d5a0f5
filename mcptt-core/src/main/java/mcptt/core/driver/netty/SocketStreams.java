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
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Receiver;
import mcptt.core.net.StreamPort;

/** A stream port on real sockets. Bad input, or a peer that does not read, closes that one connection. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes its connection, and that is handled.
final class SocketStreams extends ChannelInboundHandlerAdapter implements StreamPort {
    private static final System.Logger LOG = System.getLogger("mcptt");

    /** Short, since a firewall that drops TCP in silence delays the fall back to UDP by this much. */
    private static final int CONNECT_MILLIS = 1000;

    private static final int LONGEST_MESSAGE_BYTES = 1 << 20;

    private final EventLoop loop;
    private final ServerSocketChannel listener;
    private final Runnable beforeEachEvent;
    private final Receiver receiver;
    private final Map<InetSocketAddress, ChannelFuture> connections = new HashMap<>();

    SocketStreams(EventLoop loop, ServerSocketChannel listener, Runnable beforeEachEvent, Receiver receiver) {
        this.loop = loop;
        this.listener = listener;
        this.beforeEachEvent = beforeEachEvent;
        this.receiver = receiver;
    }

    @Override
    public boolean isConnectedTo(InetSocketAddress peer) {
        return connections.containsKey(peer);
    }

    @Override
    public void send(ByteBuf bytes, InetSocketAddress peer, Runnable onUnreachable) {
        ByteBuf copy = Unpooled.copiedBuffer(bytes);
        ChannelFuture connection = connections.get(peer);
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
    public void channelRead(ChannelHandlerContext unused, Object accepted) {
        SocketChannel channel = (SocketChannel) accepted;
        keep(channel.remoteAddress(), register(channel, channel.remoteAddress()));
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
        channel.config().setTcpNoDelay(true).setKeepAlive(true).setWriteBufferHighWaterMark(4 * LONGEST_MESSAGE_BYTES);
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

        Reader(InetSocketAddress peer) {
            this.peer = peer;
        }

        @Override
        protected void decode(ChannelHandlerContext context, ByteBuf unread, List<Object> unused)
                throws MalformedException {
            beforeEachEvent.run();
            receiver.receive(unread, peer);
            if (unread.readableBytes() > LONGEST_MESSAGE_BYTES) {
                unread.skipBytes(unread.readableBytes());
                context.close();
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
