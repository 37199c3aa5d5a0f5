package mcptt.core.call;

import mcptt.core.net.Priority;
import mcptt.core.sip.Enclosures;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;

/** How urgent a call is, from least to most. */
public enum Urgency {
    NORMAL(0),
    IMMINENT_PERIL(10),
    EMERGENCY(15);

    private final int resourcePriority;

    Urgency(int resourcePriority) {
        this.resourcePriority = resourcePriority;
    }

    /** The highest urgency whose indication is true. */
    public static Urgency raisedIn(McpttInfo info) {
        return info.isTrue(Item.EMERGENCY) ? EMERGENCY : info.isTrue(Item.IMMINENT_PERIL) ? IMMINENT_PERIL : NORMAL;
    }

    /** What a call of this urgency becomes when the server says this about it. */
    public Urgency after(McpttInfo info) {
        Urgency raised = raisedIn(info);
        return raised.exceeds(this) || isCancelledIn(info) ? raised : this;
    }

    public boolean isCancelledIn(McpttInfo info) {
        return this != NORMAL && info.isFalse(indication());
    }

    public boolean exceeds(Urgency other) {
        return compareTo(other) > 0;
    }

    /** Says in a body that a call has this urgency, and no longer the one that it had. */
    public McpttInfo insteadOf(Urgency before, McpttInfo info) {
        McpttInfo ended = before.exceeds(this) ? info.with(before.indication(), false) : info;
        return this == NORMAL ? ended : ended.with(indication(), true);
    }

    /** What a client says to declare this urgency. An emergency states that it brings no alert, TS 24.379 6.2.8.1.1. */
    public McpttInfo declaredIn(McpttInfo info) {
        return insteadOf(NORMAL, this == EMERGENCY ? info.with(Item.ALERT, false) : info);
    }

    /** The priority of a packet in a call of this urgency, if in a normal call it would have the given one. */
    public Priority raise(Priority normal) {
        return switch (this) {
            case NORMAL -> normal;
            case IMMINENT_PERIL -> Priority.IMMINENT_PERIL;
            case EMERGENCY -> Priority.EMERGENCY;
        };
    }

    /** RFC 8101. */
    public Enclosures resourcePriority() {
        return Enclosures.NONE.with("Resource-Priority", "mcpttp." + resourcePriority);
    }

    /** The flag in mcptt-info that raises or cancels this urgency. */
    public Item indication() {
        return this == EMERGENCY ? Item.EMERGENCY : Item.IMMINENT_PERIL;
    }
}
