package mcptt.server.config;

import java.util.List;
import java.util.Set;

/** What a server serves. Identities are in the form of {@link mcptt.core.sip.SipUris#canonical}. */
public record ServerConfig(String serviceUri, List<User> users, List<Group> groups) {
    /** A user, whose MCPTT ID is also their SIP identity, with the highest floor priority that they may use. */
    public record User(String id, int priority) {}

    /** A prearranged group. A queue size of 0 turns queueing off. */
    public record Group(String id, int queueSize, Set<String> members) {}
}
