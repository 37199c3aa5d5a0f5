package mcptt.core.call;

import java.util.List;
import java.util.Optional;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Contents;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.core.xml.ResourceList;

/**
 * The call that an INVITE or a REFER asks for, TS 24.379 clauses 10.1 and 11.1.
 *
 * @param targets the group, or the called users
 */
public record CallSetup(
        CallType type,
        String caller,
        List<String> targets,
        boolean broadcast,
        Urgency urgency,
        Commencement commencement) {

    /** Reads a client's request. Peers that state no type, or the wrong one for a group, are taken to ask for private. */
    public static CallSetup requestedIn(Contents request, String caller, List<String> listed)
            throws MalformedException {
        McpttInfo info = McpttInfo.in(request);
        CallType type = typeIn(info);
        List<String> targets = listed.isEmpty() || (type.isGroup() && info.has(Item.REQUEST_URI))
                ? info.get(Item.REQUEST_URI).stream().toList()
                : listed;
        return of(
                request,
                info,
                type,
                caller,
                targets.stream().map(SipUris::canonical).distinct().toList());
    }

    /** Reads a server's INVITE. The target of a private call is the invited user. */
    public static CallSetup invitedIn(SipMessage invite) throws MalformedException {
        McpttInfo info = McpttInfo.in(invite);
        Optional<String> group = info.get(Item.CALLING_GROUP_ID);
        CallType stated = typeIn(info);
        CallType type = group.isPresent() == stated.isGroup()
                ? stated
                : group.isPresent() ? CallType.PREARRANGED : CallType.PRIVATE;
        String caller = info.get(Item.CALLING_USER_ID).orElse(invite.fromUri());
        return of(
                invite,
                info,
                type,
                SipUris.canonical(caller),
                List.of(SipUris.canonical(group.orElse(invite.toUri()))));
    }

    public String target() {
        return targets.get(0);
    }

    public CallSetup as(CallType other) {
        return new CallSetup(other, caller, targets, broadcast, urgency, commencement);
    }

    public CallSetup with(Urgency otherUrgency, Commencement otherCommencement) {
        return new CallSetup(type, caller, targets, broadcast, otherUrgency, otherCommencement);
    }

    /** What a client's INVITE carries, beside its SDP. */
    public Enclosures toRequest(String clientId) {
        return type.isGroup()
                ? toReferredRequest(clientId)
                : toReferredRequest(clientId).with(ResourceList.toBody(targets));
    }

    /** The same for a REFER, which has a list of its own. */
    public Enclosures toReferredRequest(String clientId) {
        McpttInfo info = urgency.declaredIn(info()).with(Item.CLIENT_ID, clientId);
        return type.isGroup()
                ? priority().with(info.with(Item.REQUEST_URI, target()).toBody())
                : priority().and(commencement.header(type)).with(info.toBody());
    }

    /** What the server's INVITE to one user carries, beside its SDP. */
    public Enclosures toInvitation(String invitee) {
        McpttInfo info = info().with(Item.REQUEST_URI, invitee).with(Item.CALLING_USER_ID, caller);
        return priority()
                .and(commencement.header(type))
                .with((type.isGroup() ? info.with(Item.CALLING_GROUP_ID, target()) : info).toBody());
    }

    private McpttInfo info() {
        McpttInfo info = urgency.insteadOf(Urgency.NORMAL, McpttInfo.EMPTY.with(Item.SESSION_TYPE, type.label()));
        return broadcast ? info.with(Item.BROADCAST, true) : info;
    }

    private Enclosures priority() {
        return urgency == Urgency.NORMAL ? Enclosures.NONE : urgency.resourcePriority();
    }

    private static CallType typeIn(McpttInfo info) throws MalformedException {
        String label = info.get(Item.SESSION_TYPE).orElse(CallType.PRIVATE.label());
        return CallType.labelled(label)
                .orElseThrow(() -> new MalformedException("the session type " + label + " is not supported"));
    }

    private static CallSetup of(Contents request, McpttInfo info, CallType type, String caller, List<String> targets) {
        return new CallSetup(
                type, caller, targets, info.isTrue(Item.BROADCAST), Urgency.raisedIn(info), Commencement.in(request));
    }
}
