package mcptt.server.config;

import java.util.List;
import java.util.Set;
import mcptt.core.call.CallType;

/** What a server serves. Identities are in the form of {@link mcptt.core.sip.SipUris#canonical}. */
public record ServerConfig(String serviceUri, List<User> users, List<Group> groups, Security security, Limits limits) {
    public ServerConfig(String serviceUri, List<User> users, List<Group> groups) {
        this(serviceUri, users, groups, Security.NONE, Limits.DEFAULT);
    }

    public ServerConfig with(Security other) {
        return new ServerConfig(serviceUri, users, groups, other, limits);
    }

    /** What a user can be barred from. */
    public enum Service {
        PREARRANGED,
        CHAT,
        BROADCAST,
        PRIVATE,
        INCOMING_PRIVATE,
        FIRST_TO_ANSWER,
        EMERGENCY,
        IMMINENT_PERIL,
        ALERT
    }

    /**
     * A user.
     *
     * @param priority the highest floor priority that they may use
     * @param dispatcher whether they may act on others: revoke, clear a queue, force an answer, end an emergency
     * @param sosGateway whether they may raise an alert for another
     * @param bridge whether they may name another as the one whose voice they carry
     */
    public record User(
            String id,
            String sipUri,
            int priority,
            boolean dispatcher,
            boolean sosGateway,
            boolean bridge,
            Set<Service> barred,
            int maxCalls,
            int maxAffiliations) {
        public boolean may(Service service) {
            return !barred.contains(service);
        }
    }

    public record Group(
            String id,
            CallType type,
            Set<String> members,
            Set<String> receiveOnly,
            int maxParticipants,
            FloorRules floor) {}
}
