package mcptt.client.profile;

import java.net.InetSocketAddress;
import java.time.Duration;
import mcptt.core.call.CallType;

/** A group as a client knows it. The name is what the user and the traces call it. */
public sealed interface GroupProfile {
    String name();

    String id();

    /** A group that talks through the server. If the type is wrong, the server says so and the client follows. */
    record OnNetwork(String name, String id, CallType type) implements GroupProfile {}

    /**
     * A group that talks by multicast.
     *
     * @param audio where the voice of calls that this client starts goes; floor control goes two ports higher, and a broadcast four
     * @param queueSize 0 turns queueing off
     * @param confirm whether calls that this client starts ask those who join to say so
     */
    record OffNetwork(String name, String id, InetSocketAddress audio, int queueSize, boolean confirm)
            implements GroupProfile {}

    /** A group that is on-network when it can be. Once it has fallen back, the network must last a while before it returns. */
    record Auto(OnNetwork network, OffNetwork direct, Duration returnAfter) implements GroupProfile {
        @Override
        public String name() {
            return network.name();
        }

        @Override
        public String id() {
            return network.id();
        }
    }
}
