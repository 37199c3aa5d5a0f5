package mcptt.core.net;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;

/** An open UDP port. Sending borrows the buffer for the length of the call and leaves its indexes alone. */
public interface Port {
    InetSocketAddress address();

    void send(ByteBuf payload, InetSocketAddress to);

    /** Sends one payload to many, in a single system call where the driver can. */
    default void send(ByteBuf payload, InetSocketAddress[] to) {
        for (InetSocketAddress each : to) {
            send(payload, each);
        }
    }

    /** Marks what is sent from now on. Only an emulated network carries the mark. */
    default void mark(Priority priority) {}

    void close();
}
