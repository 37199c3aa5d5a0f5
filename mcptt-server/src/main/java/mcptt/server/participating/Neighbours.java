package mcptt.server.participating;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import mcptt.core.sip.Origin;

/** Which registered clients are seen at each address. Several at one are probably behind the same NAT. */
final class Neighbours {
    private final Map<InetAddress, Set<UserSession>> byAddress = new HashMap<>();

    void add(UserSession client, InetAddress address) {
        byAddress.computeIfAbsent(address, unused -> new HashSet<>()).add(client);
    }

    void remove(UserSession client, InetAddress address) {
        byAddress.computeIfPresent(
                address, (unused, clients) -> clients.remove(client) && clients.isEmpty() ? null : clients);
    }

    /** An origin, marked as translated if it is shared. */
    Origin judge(Origin origin) {
        return new Origin(
                origin.address(),
                origin.translated()
                        || byAddress.getOrDefault(origin.address(), Set.of()).size() > 1);
    }
}
