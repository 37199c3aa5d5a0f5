package mcptt.client.onnetwork;

import mcptt.client.line.Line;
import mcptt.client.line.Notice;
import mcptt.core.call.CallType;
import mcptt.core.call.Urgency;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;

/** Gets a user's emergency or imminent peril to the server, and its cancelling: TS 24.379 10.1.1.2.1.3 to 10.1.1.2.1.5. */
final class Declaration {
    private final Account account;
    private final Line line;
    private boolean sent;

    Declaration(Account account, Line line) {
        this.account = account;
        this.line = line;
    }

    /** The user has declared anew, or the server may have lost what it knew. */
    void markUnsent() {
        sent = false;
    }

    boolean isUnsent() {
        return line.ownUrgency() != Urgency.NORMAL && !sent;
    }

    /** The urgency for an INVITE that starts or joins a call. */
    Urgency forNewCall() {
        sent = true;
        return line.ownUrgency();
    }

    /** Upgrades a call that lacks the user's urgency. */
    void bringTo(Leg leg, CallType type) {
        if (isUnsent() || line.ownUrgency().exceeds(line.urgency())) {
            sent = true;
            change(leg, type, line.ownUrgency(), line.ownUrgency().declaredIn(about()));
        }
    }

    void cancelIn(Leg leg, CallType type) {
        change(leg, type, Urgency.NORMAL, cancellation());
    }

    /** A client that has restarted may not know of the emergency that its user wants to cancel. */
    McpttInfo cancellation() {
        return Urgency.NORMAL.insteadOf(line.urgency() == Urgency.NORMAL ? Urgency.EMERGENCY : line.urgency(), about());
    }

    private void change(Leg leg, CallType type, Urgency wanted, McpttInfo info) {
        leg.modify(
                wanted.resourcePriority()
                        .with(info.with(Item.SESSION_TYPE, type.label()).toBody()),
                response -> {
                    if (response.isSuccess()) {
                        line.setUrgency(wanted.after(McpttInfo.orEmpty(response)), account.user.id());
                    } else if (response.endsDialog()) {
                        sent = false;
                    } else {
                        line.setOwnUrgency(Urgency.NORMAL);
                        line.tell(Notice.Kind.REFUSED, response.status(), response.explanation());
                    }
                });
    }

    private McpttInfo about() {
        return account.infoAbout(line.ids().get(0));
    }
}
