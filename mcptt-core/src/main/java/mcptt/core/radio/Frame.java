package mcptt.core.radio;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;

/**
 * What crosses a radio link, in either direction. A broadcast shares its payload, so nobody may change it.
 *
 * @param source the sender's layer-2 address, which is its node number
 * @param destination the layer-2 address of a node or a group
 * @param signalDbm on reception of a discovery message or a cell's broadcast, the power per subcarrier; otherwise NaN
 */
public record Frame(Kind kind, int source, int destination, double signalDbm, byte[] payload) {
    /** The group that a UE joins to monitor the discovery pool. */
    public static final int DISCOVERY_LISTENERS = 0xFF_FFFF;

    /** The group that a UE joins to hear cells' broadcasts. */
    public static final int CELL_LISTENERS = 0xFF_FFFE;

    public static final Duration CELL_BROADCAST_INTERVAL = Duration.ofMillis(320);

    private static final int GROUP_BIT = 0x80_0000;

    public enum Kind {
        /** An IP packet to or from the core network: over the cell for a UE, by wire for the server. */
        NETWORK,
        /** A cell's periodic broadcast. It has no payload. */
        CELL_BROADCAST,
        /** An IP packet on the sidelink. */
        SIDELINK,
        /** A PC5 signalling message on the sidelink. */
        SIDELINK_SIGNALLING,
        /** A message in the sidelink's discovery pool. */
        DISCOVERY
    }

    public Frame(Kind kind, int source, int destination, byte[] payload) {
        this(kind, source, destination, Double.NaN, payload);
    }

    public Frame heardAt(double dbm) {
        return new Frame(kind, source, destination, dbm, payload);
    }

    public boolean isToGroup() {
        return (destination & GROUP_BIT) != 0;
    }

    /** The layer-2 group that carries an IP multicast group. */
    public static int groupOf(InetAddress multicast) {
        byte[] octets = multicast.getAddress();
        return GROUP_BIT | ByteBuffer.wrap(octets).getChar(octets.length - 2);
    }
}
