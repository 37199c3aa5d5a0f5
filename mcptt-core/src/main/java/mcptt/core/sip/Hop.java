package mcptt.core.sip;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mcptt.core.net.Addresses;

/**
 * The next stop of a message.
 *
 * @param address where the peer listens
 * @param connection the far end of a TCP connection to use while it is open; without one, the peer is reached by UDP
 */
public record Hop(InetSocketAddress address, Optional<InetSocketAddress> connection) {
    private static final Pattern TARGET =
            Pattern.compile("(?i)<?sip:(?:[^@>]*@)?(\\[[^]]+]|[\\d.]+)(?::(\\d{1,5}))?([;?>].*)?");

    public static Hop udp(InetSocketAddress address) {
        return new Hop(address, Optional.empty());
    }

    public static Hop tcp(InetSocketAddress address) {
        return new Hop(address, Optional.of(address));
    }

    /** Where a URI leads, if it holds an IP address. Protocol code looks up no names. */
    static Optional<Hop> of(String uri) {
        Matcher target = TARGET.matcher(uri.substring(Math.max(0, uri.indexOf('<'))));
        if (!target.matches()) {
            return Optional.empty();
        }
        int port = target.group(2) == null ? SipEndpoint.PORT : Integer.parseInt(target.group(2));
        boolean tcp = uri.matches("(?is).*;transport=(tcp|tls).*");
        return Addresses.parse(target.group(1))
                .filter(address -> port > 0 && port <= 0xFFFF)
                .map(address -> new InetSocketAddress(address, port))
                .map(address -> tcp ? tcp(address) : udp(address));
    }

    /** This hop as the value of a Route header. */
    public String toRoute() {
        return "<sip:" + Addresses.text(address) + (connection.isPresent() ? ";transport=tcp" : "") + ";lr>";
    }
}
