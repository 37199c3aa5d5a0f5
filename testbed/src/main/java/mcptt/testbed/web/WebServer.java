package mcptt.testbed.web;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.ServerChannel;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.codec.http.websocketx.WebSocketHandshakeException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import mcptt.core.driver.netty.Transport;
import mcptt.core.net.Addresses;
import mcptt.core.net.PortUnavailableException;
import mcptt.testbed.settings.BadInputException;

/** Serves HTTP on an event loop. It never waits for a peer, and reads no more from one that does not read. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing more can be done if closing fails.
public final class WebServer {
    private static final int LONGEST_REQUEST = 1 << 16;
    private static final WriteBufferWaterMark UNSENT_BYTES = new WriteBufferWaterMark(1 << 19, 1 << 20);

    private WebServer() {}

    /** Returns the address that it listens on. */
    public static InetSocketAddress start(EventLoop loop, InetSocketAddress address, Consumer<Exchange> routes) {
        ChannelFactory<ServerChannel> factory = Transport::newStreamListener;
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channelFactory(factory)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, UNSENT_BYTES)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        channel.pipeline()
                                .addLast(
                                        new HttpServerCodec(),
                                        new HttpServerKeepAliveHandler(),
                                        new HttpObjectAggregator(LONGEST_REQUEST),
                                        new Requests(routes));
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new PortUnavailableException("cannot listen on " + Addresses.text(address) + ": "
                    + bound.cause().getMessage());
        }
        return new InetSocketAddress(
                address.getAddress(), ((InetSocketAddress) bound.channel().localAddress()).getPort());
    }

    private static final class Requests extends SimpleChannelInboundHandler<FullHttpRequest> {
        private final Consumer<Exchange> routes;

        Requests(Consumer<Exchange> routes) {
            this.routes = routes;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
            Exchange exchange = new Exchange(context, request);
            if (request.decoderResult().isFailure() || !context.channel().isWritable()) {
                context.close();
                return;
            }
            try {
                routes.accept(exchange);
            } catch (BadInputException | WebSocketHandshakeException | IllegalArgumentException e) {
                exchange.refuse(400, String.valueOf(e.getMessage()));
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }
}
