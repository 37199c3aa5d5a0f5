package mcptt.server.controlling;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import mcptt.core.call.Urgency;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.server.config.ServerConfig.Service;
import mcptt.server.config.ServerConfig.User;
import mcptt.server.homing.Refusal;

/** The emergency or imminent peril of a group, which outlives its calls, or of one private call. */
final class UrgencyState {
    private final boolean ofGroup;
    private final Set<String> declaredBy = new LinkedHashSet<>();
    private Urgency level = Urgency.NORMAL;

    UrgencyState(boolean ofGroup) {
        this.ofGroup = ofGroup;
    }

    Urgency level() {
        return level;
    }

    Set<String> declaredBy() {
        return Set.copyOf(declaredBy);
    }

    /** Why a user may not declare an urgency, if they may not. */
    Optional<Refusal> objectionTo(User user, Urgency wanted) {
        boolean allowed = switch (wanted) {
            case NORMAL -> true;
            case IMMINENT_PERIL -> ofGroup && user.may(Service.IMMINENT_PERIL);
            case EMERGENCY -> user.may(Service.EMERGENCY);
        };
        return allowed
                ? Optional.empty()
                : Optional.of(Refusal.stillStanding(wanted.indication(), false, "user authorisation"));
    }

    /** Takes a user's urgency, and returns whether it is news. One that the present urgency outranks is not. */
    boolean declare(User user, Urgency urgency) {
        if (urgency.exceeds(level)) {
            level = urgency;
            declaredBy.clear();
        }
        return urgency == level && urgency != Urgency.NORMAL && declaredBy.add(user.id());
    }

    /** Why a user may not make the change that a body asks for, if they may not. */
    Optional<Refusal> objectionTo(User user, McpttInfo change) {
        if (change.isTrue(Item.EMERGENCY) && change.isTrue(Item.IMMINENT_PERIL)) {
            return Optional.of(Refusal.CONTRADICTION);
        }
        if (isCancelledIn(change) && !user.dispatcher() && !declaredBy.contains(user.id())) {
            return Optional.of(Refusal.stillStanding(level.indication(), true, "user authorisation"));
        }
        return objectionTo(user, Urgency.raisedIn(change));
    }

    /**
     * Makes a change to which there is no objection, and returns whether it is news. An urgency ends when all who
     * declared it have cancelled, or when a dispatcher has.
     */
    boolean apply(User user, McpttInfo change) {
        boolean ended = false;
        if (isCancelledIn(change)) {
            declaredBy.removeIf(id -> user.dispatcher() || id.equals(user.id()));
            ended = declaredBy.isEmpty();
            level = ended ? Urgency.NORMAL : level;
        }
        return declare(user, Urgency.raisedIn(change)) || ended;
    }

    private boolean isCancelledIn(McpttInfo change) {
        return level.isCancelledIn(change) && !Urgency.raisedIn(change).exceeds(level);
    }
}
