package mcptt.core.sip;

import java.util.List;

/** How a peer is reached: the first hop, and the Route headers that lead on from it. */
public record Way(Hop hop, List<String> routes) {
    public static Way direct(Hop hop) {
        return new Way(hop, List.of());
    }

    /** Through an outbound proxy, which is told where to send requests on to (RFC 3261 8.1.2). */
    public static Way through(Hop proxy, Hop destination) {
        return new Way(proxy, List.of(proxy.toRoute(), destination.toRoute()));
    }
}
