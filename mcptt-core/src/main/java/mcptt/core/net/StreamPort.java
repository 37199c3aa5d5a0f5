package mcptt.core.net;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;

/** A TCP port, with the connections that it has accepted or made. Each is known by the peer's address. */
public interface StreamPort {
    /** Whether its connections are TLS. */
    default boolean isSecure() {
        return false;
    }

    boolean isConnectedTo(InetSocketAddress peer);

    /** Sends over the connection to a peer, and makes one if there is none. The buffer is borrowed for the call. */
    void send(ByteBuf bytes, InetSocketAddress peer, Runnable onUnreachable);

    void close();
}
