package mcptt.testbed.cli;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mcptt.core.net.Addresses;
import mcptt.testbed.settings.BadInputException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code HOST:PORT} or {@code [IPv6]:PORT}, and leaves the name to be looked up when it is needed. */
final class HostAndPort implements ITypeConverter<InetSocketAddress> {
    private static final Pattern FORM = Pattern.compile("(?:\\[([^]]+)]|([^:]+)):(\\d{1,5})");

    @Override
    public InetSocketAddress convert(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > 0xFFFF) {
            throw new TypeConversionException(
                    "expected HOST:PORT, such as 127.0.0.1:5060 or [::1]:5060, but found '" + text + "'");
        }
        return InetSocketAddress.createUnresolved(
                Objects.requireNonNullElse(parts.group(1), parts.group(2)), Integer.parseInt(parts.group(3)));
    }

    static InetSocketAddress resolve(String option, InetSocketAddress named) {
        InetSocketAddress resolved = new InetSocketAddress(named.getHostString(), named.getPort());
        if (resolved.isUnresolved()) {
            throw new BadInputException(option + ": the host '" + named.getHostString() + "' is unknown");
        }
        return resolved;
    }

    /** For an address that goes into SDP, and so cannot stand for all of the host's. */
    static InetSocketAddress resolveOne(String option, InetSocketAddress named) {
        InetSocketAddress address = resolve(option, named);
        if (address.getAddress().isAnyLocalAddress()) {
            throw new BadInputException(
                    option + ": expected the one address that peers reach, since it goes into SDP, but found "
                            + Addresses.text(address));
        }
        return address;
    }

    /** Connecting a UDP socket only consults the routing table. */
    static InetAddress addressThatReaches(InetSocketAddress peer) {
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(peer);
            return probe.getLocalAddress();
        } catch (IOException e) {
            throw BadInputException.of(
                    "cannot tell which address reaches " + Addresses.text(peer) + "; give it with --listen", e);
        }
    }
}
