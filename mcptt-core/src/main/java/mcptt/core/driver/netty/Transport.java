package mcptt.core.driver.netty;

import io.netty.channel.EventLoop;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.Inet6Address;
import java.net.InetAddress;

/** Makes event loops and channels: epoll on Linux, NIO elsewhere. */
public final class Transport {
    static final boolean EPOLL = Epoll.isAvailable();

    private Transport() {}

    /** Starts a loop on a daemon thread of its own. */
    public static EventLoop newLoop(String name) {
        IoHandlerFactory io = EPOLL ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
        return new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), io).next();
    }

    public static SocketChannel newStream() {
        return EPOLL ? new EpollSocketChannel() : new NioSocketChannel();
    }

    public static ServerSocketChannel newStreamListener() {
        return EPOLL ? new EpollServerSocketChannel() : new NioServerSocketChannel();
    }

    static DatagramChannel newDatagramChannel(InetAddress address) {
        var family = address instanceof Inet6Address ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
        return EPOLL ? new EpollDatagramChannel(family) : new NioDatagramChannel(family);
    }
}
