package mcptt.testbed.realtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.util.List;
import java.util.function.Consumer;

/** The messages on a node's TCP connection to the emulator. Each is a length of four octets, its kind, and its parts. */
enum Control {
    /** From the node: its version, its command, its name, and its answer to the challenge. */
    HELLO,
    /** To the node: its address, its token for the tunnel, the scenario, its sealed keys, and its clips. */
    WELCOME,
    /** To the node: why it cannot attach. */
    REFUSED,
    /** From the node: the time on its host. */
    PING,
    /** To the node: the time in its PING, and the time on the emulator's host. */
    PONG,
    /** To the node: the scenario's zero on the emulator's host, and on the calendar. */
    START,
    /** From the node: a layer-2 group to listen to. */
    JOIN,
    /** From the node: trace records. */
    TRACE,
    /** To the node: send the rest of the trace and leave. */
    STOP,
    /** To whoever connects: what they must answer with the run's key. */
    CHALLENGE,
    /** To the node: a step that a console has added to the script. */
    STEP,
    /** To the node: a frame of voice from a console's microphone. */
    VOICE;

    private static final String FRAMES = "frames";
    private static final int MAX_STRANGERS_BYTES = 4096;
    private static final int MAX_BYTES = 64 << 20;
    private static final List<Control> ALL = List.of(values());

    static void install(SocketChannel channel, ChannelHandler handler, boolean trusted) {
        channel.config().setTcpNoDelay(true).setKeepAlive(true);
        channel.pipeline()
                .addLast(FRAMES, frames(trusted ? MAX_BYTES : MAX_STRANGERS_BYTES))
                .addLast(handler);
    }

    /** Lets a node that has been admitted send long messages. */
    static void trust(Channel channel) {
        channel.pipeline().replace(FRAMES, FRAMES, frames(MAX_BYTES));
    }

    private static ChannelHandler frames(int mostBytes) {
        return new LengthFieldBasedFrameDecoder(mostBytes, 0, 4, 0, 4);
    }

    static Control read(ByteBuf message) {
        return ALL.get(message.readUnsignedByte());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection, and that is handled.
    void send(Channel channel, Consumer<ByteBuf> parts) {
        ByteBuf out = channel.alloc().buffer().writeInt(0).writeByte(ordinal());
        parts.accept(out);
        channel.writeAndFlush(out.setInt(0, out.readableBytes() - 4));
    }

    static ByteBuf writeText(ByteBuf out, String text) {
        byte[] octets = text.getBytes(UTF_8);
        return out.writeInt(octets.length).writeBytes(octets);
    }

    static String readText(ByteBuf in) {
        return in.readSlice(in.readInt()).toString(UTF_8);
    }
}
