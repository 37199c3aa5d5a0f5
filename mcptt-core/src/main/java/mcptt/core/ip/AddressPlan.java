package mcptt.core.ip;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import mcptt.core.net.Addresses;

/**
 * The addresses of an emulated network. The server is node 0 and UEs count from 1. Each node owns a prefix,
 * {@code 10.0.n.0/24} or {@code 2001:db8:n::/48}, in which it is host 1; a relay lends the rest to its remote UEs.
 */
public enum AddressPlan {
    IPV4("10.0.0.0", 1, "239.1.0.0"),
    IPV6("2001:db8::", 4, "ff3e::8000:0");

    public static final int SERVER = 0;
    public static final int FIRST_LENT_HOST = 2;
    public static final int LAST_LENT_HOST = 254;

    private final String unicastBase;
    private final int nodeOffset;
    private final String multicastBase;

    AddressPlan(String unicastBase, int nodeOffset, String multicastBase) {
        this.unicastBase = unicastBase;
        this.nodeOffset = nodeOffset;
        this.multicastBase = multicastBase;
    }

    public InetAddress addressOf(int node) {
        return addressOf(node, 1);
    }

    public InetAddress addressOf(int node, int host) {
        ByteBuffer octets = ByteBuffer.wrap(NetUtil.createByteArrayFromIpAddressString(unicastBase));
        octets.putShort(nodeOffset, (short) node).put(octets.capacity() - 1, (byte) host);
        return Addresses.of(octets.array());
    }

    /** The node whose prefix holds the address, or -1 if the address lies outside the plan. */
    public int nodeOf(InetAddress address) {
        byte[] octets = address.getAddress();
        boolean inPlan = switch (this) {
            case IPV4 -> octets.length == 4 && octets[0] == 10;
            case IPV6 -> octets.length == 16 && ByteBuffer.wrap(octets).getInt() == 0x2001_0DB8;
        };
        return inPlan ? ByteBuffer.wrap(octets).getChar(nodeOffset) : -1;
    }

    /** The multicast address of an off-network group; groups count from 1. */
    public InetAddress groupAddress(int group) {
        ByteBuffer octets = ByteBuffer.wrap(NetUtil.createByteArrayFromIpAddressString(multicastBase));
        return Addresses.of(
                octets.putShort(octets.capacity() - 2, (short) group).array());
    }
}
