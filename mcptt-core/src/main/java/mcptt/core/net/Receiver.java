package mcptt.core.net;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;

/** Takes the datagrams that arrive on a port. */
@FunctionalInterface
public interface Receiver {
    /** Handles one datagram. The buffer is borrowed for the length of the call. */
    void receive(ByteBuf payload, InetSocketAddress from) throws MalformedException;
}
