package mcptt.core.ip;

import java.net.InetAddress;

/** Whatever carries a node's IP packets away. */
@FunctionalInterface
public interface IpLink {
    void send(byte[] packet, InetAddress destination);

    /** Asks for a multicast group's packets. A link without multicast does nothing. */
    default void join(InetAddress group) {}
}
