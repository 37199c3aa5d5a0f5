package mcptt.core.net;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;

/** IP addresses as text. Nothing here looks up a name, since protocol code does no I/O. */
public final class Addresses {
    private Addresses() {}

    /** Reads an IPv4 or IPv6 literal, with or without brackets. */
    public static Optional<InetAddress> parse(String literal) {
        return Optional.ofNullable(NetUtil.createInetAddressFromIpAddressString(literal));
    }

    /** Makes an address of 4 or 16 octets. */
    public static InetAddress of(byte[] octets) {
        try {
            return InetAddress.getByAddress(octets);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("an IP address cannot have " + octets.length + " octets", e);
        }
    }

    /** Gives {@code 10.0.0.1} or {@code 2001:db8::1}. */
    public static String text(InetAddress address) {
        return NetUtil.toAddressString(address);
    }

    /** Gives {@code 10.0.0.1:5060} or {@code [2001:db8::1]:5060}. */
    public static String text(InetSocketAddress address) {
        return NetUtil.toSocketAddressString(text(address.getAddress()), address.getPort());
    }
}
