package mcptt.core.driver.netty;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Port;
import mcptt.core.net.Receiver;
import mcptt.core.trace.Tally;
import mcptt.core.trace.Trace;

/** A port on a real socket. No datagram, sent or received, closes it. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write reaches exceptionCaught through the void promise.
final class SocketPort extends SimpleChannelInboundHandler<DatagramPacket> implements Port {
    private static final System.Logger LOG = System.getLogger("mcptt");

    private final DatagramChannel channel;
    private final Runnable beforeEachDatagram;
    private final Receiver receiver;
    private final Trace trace;
    private long failures;

    SocketPort(DatagramChannel channel, Runnable beforeEachDatagram, Receiver receiver, Trace trace) {
        this.channel = channel;
        this.beforeEachDatagram = beforeEachDatagram;
        this.receiver = receiver;
        this.trace = trace;
    }

    @Override
    public InetSocketAddress address() {
        return channel.localAddress();
    }

    @Override
    public void send(ByteBuf payload, InetSocketAddress to) {
        trace.counted(Tally.DATAGRAM_SENT, 1);
        channel.writeAndFlush(new DatagramPacket(copy(payload), to), channel.voidPromise());
    }

    @Override
    public void send(ByteBuf payload, InetSocketAddress[] to) {
        trace.counted(Tally.DATAGRAM_SENT, to.length);
        ByteBuf shared = copy(payload);
        for (InetSocketAddress each : to) {
            channel.write(new DatagramPacket(shared.retainedDuplicate(), each), channel.voidPromise());
        }
        shared.release();
        channel.flush();
    }

    @Override
    public void close() {
        channel.close();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext unused, DatagramPacket datagram) {
        beforeEachDatagram.run();
        trace.counted(Tally.DATAGRAM_RECEIVED, 1);
        try {
            if (channel.isOpen()) {
                receiver.receive(datagram.content(), datagram.sender());
            }
        } catch (MalformedException e) {
            trace.discarded(e.reason());
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext unused, Throwable cause) {
        if (cause instanceof IOException) {
            trace.discarded("no-route");
        } else if (Long.bitCount(++failures) == 1) { // the 1st, 2nd, 4th, 8th ...: a flood cannot fill the log
            LOG.log(Level.ERROR, "Failure " + failures + " in handling a datagram on " + address(), cause);
        }
    }

    private ByteBuf copy(ByteBuf payload) {
        int length = payload.readableBytes();
        return channel.alloc().directBuffer(length).writeBytes(payload, payload.readerIndex(), length);
    }
}
