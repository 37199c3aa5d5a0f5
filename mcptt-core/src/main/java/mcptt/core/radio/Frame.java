package mcptt.core.radio;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import mcptt.core.ip.UdpPacket;
import mcptt.core.net.Priority;

/**
 * What crosses a radio link, in either direction. A broadcast shares its payload, so nobody may change it.
 *
 * @param source the sender's layer-2 address, which is its node number; of a cell's broadcast, the cell's number
 * @param destination the layer-2 address of a node or a group
 * @param signalDbm of a received discovery message or cell's broadcast, the power per subcarrier; of a received HELLO,
 *     the whole power; otherwise NaN
 */
public record Frame(Kind kind, int source, int destination, Priority priority, double signalDbm, byte[] payload) {
    /** The group that a UE joins to monitor the discovery pool. */
    public static final int DISCOVERY_LISTENERS = 0xFF_FFFF;

    /** The group that a UE joins to hear cells' broadcasts. */
    public static final int CELL_LISTENERS = 0xFF_FFFE;

    /** The group that a UE joins to hear every relay daemon within reach, whomever it addresses. */
    public static final int NEIGHBOURS = 0xFF_FFFD;

    /** The group that a UE joins to be told of its own grants. */
    public static final int OWN_GRANTS = 0xFF_FFFC;

    private static final int GROUP_BIT = 0x80_0000;

    public enum Kind {
        /** An IP packet to or from the core network: over the cell for a UE, by wire for the server. */
        NETWORK,
        /** A {@link CellBroadcast}. */
        CELL_BROADCAST,
        /** A UE's word that it is now served by the cell that it addresses. It has no payload. */
        CELL_ATTACH,
        /** An IP packet on the sidelink. */
        SIDELINK,
        /** A PC5 signalling message on the sidelink. */
        SIDELINK_SIGNALLING,
        /** A message in the sidelink's discovery pool. */
        DISCOVERY,
        /** Another frame's payload, which relay daemons carry over several hops. */
        RELAYED,
        /** What a relay daemon tells its neighbours. */
        HELLO,
        /** A message of the protocols that carry emergency calls. */
        SOS,
        /** From a UE's own radio: an {@link OwnGrant}. */
        OWN_GRANT;

        /** Whether {@link #NEIGHBOURS} get a frame of this kind that is addressed to others. */
        public boolean isOverheard() {
            return this == RELAYED || this == HELLO || this == SOS;
        }
    }

    /** An IP packet has the priority that it is marked with, and anything else is signalling. */
    public Frame(Kind kind, int source, int destination, byte[] payload) {
        this(
                kind,
                source,
                destination,
                kind == Kind.NETWORK || kind == Kind.SIDELINK ? UdpPacket.priorityOf(payload) : Priority.SIGNALLING,
                Double.NaN,
                payload);
    }

    public Frame heardAt(double dbm) {
        return new Frame(kind, source, destination, priority, dbm, payload);
    }

    public Frame with(Priority other) {
        return new Frame(kind, source, destination, other, signalDbm, payload);
    }

    public boolean isToGroup() {
        return (destination & GROUP_BIT) != 0;
    }

    /** The layer-2 group that carries an IP multicast group. */
    public static int groupOf(InetAddress multicast) {
        byte[] octets = multicast.getAddress();
        return GROUP_BIT | ByteBuffer.wrap(octets).getChar(octets.length - 2);
    }

    /** Whether a layer-2 group is one of {@link #groupOf}'s. */
    public static boolean carriesMulticast(int group) {
        return (group & ~0xFFFF) == GROUP_BIT;
    }
}
