package mcptt.core.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;

/** One node's place on a network, real or emulated. A port that cannot be had is a {@link PortUnavailableException}. */
public interface Network {
    InetAddress address();

    /** Opens a port on this node's address. */
    Port open(int port, Receiver receiver);

    /** Opens a port that sends to a multicast group and hears the other nodes in it. */
    Port join(InetSocketAddress group, Receiver receiver);

    /**
     * Listens for TCP, on a network that has it. The receiver is given all that a connection has brought and it has not yet
     * read, and is called again for as long as it reads some.
     */
    default Optional<StreamPort> listen(int port, Receiver receiver) {
        return Optional.empty();
    }
}
