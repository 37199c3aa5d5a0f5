package mcptt.server.controlling;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.call.Urgency;
import mcptt.core.mikey.IMessage;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.Location;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.server.config.ServerConfig.Group;
import mcptt.server.config.ServerConfig.Service;
import mcptt.server.homing.Leg;
import mcptt.server.homing.Refusal;
import mcptt.server.homing.ServedUser;
import org.jspecify.annotations.Nullable;

/** One group: who is affiliated, its call, its emergency, and its alerts. */
final class Talkgroup implements Call.Host {
    private static final int SOS_CALLS_REMEMBERED = 1_000;

    private final Calls calls;
    private final Map<String, ServedUser> affiliated = new LinkedHashMap<>();
    private final UrgencyState urgency = new UrgencyState(true);

    /** The alerts that have not been cancelled, by who raised them. */
    private final Map<String, Optional<Location>> alerts = new LinkedHashMap<>();

    private final Set<List<String>> recentSosCalls = new LinkedHashSet<>();
    private Group group;
    private Map<String, byte[]> keys = Map.of();
    private @Nullable Call call;

    Talkgroup(Group group, Calls calls) {
        this.group = group;
        this.calls = calls;
    }

    CallType type() {
        return group.type();
    }

    Optional<Call> call() {
        return Optional.ofNullable(call);
    }

    /** A member whose key has changed gets the new one at once. */
    void reconfigure(Group changed, Map<String, byte[]> keysByMember) {
        Map<String, byte[]> before = keys;
        group = changed;
        keys = keysByMember;
        affiliated.values().stream()
                .filter(member -> !Arrays.equals(before.get(member.id()), keys.get(member.id())))
                .forEach(this::giveKey);
    }

    /** A newcomer is told of the alerts, and invited into a prearranged call that is running (late entry). */
    boolean affiliate(ServedUser user) {
        if (!group.members().contains(user.id())) {
            deaffiliate(user);
            return false;
        }
        if (affiliated.put(user.id(), user) == null) {
            giveKey(user);
            alerts.forEach((raiser, location) -> tellOfAlert(user, raiser, location));
            call().filter(running -> running.plan().setup().type() == CallType.PREARRANGED)
                    .ifPresent(running -> invite(running, user));
        }
        return true;
    }

    void deaffiliate(ServedUser user) {
        affiliated.remove(user.id());
        call().ifPresent(running -> running.expel(user.id()));
    }

    /** TS 24.379 10.1.1.4.2 and 10.1.2.4.1.1. A broadcast takes the place of a normal call. */
    void call(Leg.Calling caller, CallSetup setup) {
        ServedUser user = caller.user();
        Optional<Refusal> objection = objectionTo(caller, setup).or(() -> ensureAffiliated(user, setup));
        if (objection.isPresent()) {
            caller.refuse(objection.get());
            return;
        }
        Urgency before = urgency.level();
        boolean news = urgency.declare(user.profile(), setup.urgency());
        if (call != null && (setup.broadcast() || (news && call.plan().setup().broadcast()))) {
            call.release();
        }
        if (call != null) {
            call.join(caller, setup.urgency());
            call.urgencyChanged(user.id(), news);
        } else {
            start(caller, setup);
        }
        if (news) {
            tellThoseOutside(user, before);
        }
    }

    /** 12.1.3. Outside a call, the same MESSAGE cancels the group's emergency. */
    Optional<Refusal> alert(ServedUser user, McpttInfo info, Optional<Location> location) {
        if (info.isTrue(Item.ALERT) && info.has(Item.SOS_REFERENCE)) {
            return raiseSos(user, info, location);
        }
        if (!group.members().contains(user.id())) {
            return Optional.of(Refusal.NOT_A_MEMBER);
        }
        if (info.isTrue(Item.ALERT)) {
            return raiseAlert(user, location);
        }
        Optional<Refusal> objection = Urgency.raisedIn(info) == Urgency.NORMAL
                ? urgency.objectionTo(user.profile(), info)
                : Optional.of(Refusal.CONTRADICTION);
        if (objection.isPresent()) {
            return objection;
        }
        Urgency before = urgency.level();
        boolean news = urgency.apply(user.profile(), info);
        call().ifPresent(running -> running.urgencyChanged(user.id(), news));
        if (news) {
            tellThoseOutside(user, before);
        }
        return info.isFalse(Item.ALERT) ? cancelAlert(user, info) : Optional.empty();
    }

    @Override
    public void released(Call ended) {
        calls.forget(ended);
        call = null;
    }

    /** Peers put a false alert-ind beside other news too. It cancels an alert only together with the emergency. */
    @Override
    public void modified(ServedUser user, SipMessage request, McpttInfo change, Urgency before, boolean news) {
        if (news) {
            tellThoseOutside(user, before);
        }
        if (change.isTrue(Item.ALERT)) {
            raiseAlert(user, Location.in(request));
        } else if (change.isFalse(Item.ALERT) && change.isFalse(Item.EMERGENCY)) {
            cancelAlert(user, change);
        }
    }

    private Optional<Refusal> objectionTo(Leg.Calling caller, CallSetup setup) {
        String id = caller.user().id();
        boolean starts = setup.broadcast() || (call == null && type() == CallType.PREARRANGED);
        boolean normal = setup.urgency() == Urgency.NORMAL;
        if (!group.members().contains(id)) {
            return Optional.of(Refusal.NOT_A_MEMBER);
        } else if (setup.type() != type()) {
            return Optional.of(type() == CallType.CHAT ? Refusal.GROUP_IS_CHAT : Refusal.GROUP_IS_PREARRANGED);
        } else if (caller.offer().floor().isEmpty()) {
            return Optional.of(Refusal.UNUSABLE_MEDIA);
        } else if (call != null && !setup.broadcast() && !call.plan().canHear(caller.offer())) {
            return Optional.of(Refusal.OTHER_PROTECTION);
        } else if (starts && normal && group.receiveOnly().contains(id)) {
            return Optional.of(Refusal.MAY_NOT_START);
        } else if (setup.broadcast() && call != null && urgency.level().exceeds(setup.urgency())) {
            return Optional.of(Refusal.MAY_NOT_START);
        } else if (!starts && normal && call != null && !call.includes(id) && call.size() >= group.maxParticipants()) {
            return Optional.of(Refusal.CALL_FULL);
        }
        return urgency.objectionTo(caller.user().profile(), setup.urgency());
    }

    /** A chat call and an urgent call affiliate the caller. */
    private Optional<Refusal> ensureAffiliated(ServedUser user, CallSetup setup) {
        if (affiliated.containsKey(user.id())) {
            return Optional.empty();
        }
        if (type() != CallType.CHAT && setup.urgency() == Urgency.NORMAL) {
            return Optional.of(Refusal.NOT_AFFILIATED);
        }
        return user.affiliateImplicitly(group.id()) ? Optional.empty() : Optional.of(Refusal.TOO_MANY_AFFILIATIONS);
    }

    /** A broadcast invites everyone, in a chat group too. */
    private void start(Leg.Calling caller, CallSetup setup) {
        CallSetup planned = setup.broadcast() ? setup.as(CallType.PREARRANGED) : setup;
        Call fresh = calls.start(caller, planned, Optional.of(group.floor()), group.receiveOnly(), urgency, this);
        call = fresh;
        if (planned.type() == CallType.PREARRANGED) {
            affiliated.values().forEach(member -> invite(fresh, member));
        }
    }

    private void invite(Call running, ServedUser member) {
        if (!running.includes(member.id()) && running.size() < group.maxParticipants()) {
            running.invite(member);
        }
    }

    private void tellThoseOutside(ServedUser changedBy, Urgency before) {
        for (ServedUser member : othersThan(changedBy)) {
            if (call == null || !call.includes(member.id())) {
                member.deliver(Enclosures.of(urgency.level()
                        .insteadOf(before, about(member, changedBy.id()))
                        .toBody()));
            }
        }
    }

    private Optional<Refusal> raiseAlert(ServedUser user, Optional<Location> location) {
        if (!user.profile().may(Service.ALERT)) {
            return Optional.of(Refusal.stillStanding(Item.ALERT, false, "user authorisation"));
        }
        if (!affiliated.containsKey(user.id()) && !user.affiliateImplicitly(group.id())) {
            return Optional.of(Refusal.TOO_MANY_AFFILIATIONS);
        }
        alerts.put(user.id(), location);
        othersThan(user).forEach(member -> tellOfAlert(member, user.id(), location));
        return Optional.empty();
    }

    /** An SOS may reach the server by many gateways, which need not be members. */
    private Optional<Refusal> raiseSos(ServedUser gateway, McpttInfo info, Optional<Location> location) {
        String raiser = SipUris.canonical(info.get(Item.ORIGINATED_BY).orElse(gateway.id()));
        if (!gateway.profile().sosGateway()) {
            return Optional.of(Refusal.stillStanding(Item.ALERT, false, "user authorisation"));
        }
        if (!group.members().contains(raiser)) {
            return Optional.of(Refusal.NOT_A_MEMBER);
        }
        if (recentSosCalls.add(List.of(raiser, info.get(Item.SOS_REFERENCE).orElseThrow()))) {
            alerts.put(raiser, location);
            affiliated.values().forEach(member -> tellOfAlert(member, raiser, location));
        }
        if (recentSosCalls.size() > SOS_CALLS_REMEMBERED) {
            recentSosCalls.remove(recentSosCalls.iterator().next());
        }
        return Optional.empty();
    }

    private Optional<Refusal> cancelAlert(ServedUser user, McpttInfo info) {
        String raiser = SipUris.canonical(info.get(Item.ORIGINATED_BY).orElse(user.id()));
        if (!raiser.equals(user.id()) && !user.profile().dispatcher()) {
            return Optional.of(Refusal.stillStanding(Item.ALERT, true, "user authorisation"));
        }
        if (alerts.remove(raiser) != null) {
            for (ServedUser member : othersThan(user)) {
                McpttInfo cancel = about(member, user.id()).with(Item.ALERT, false);
                member.deliver(Enclosures.of(
                        (raiser.equals(user.id()) ? cancel : cancel.with(Item.ORIGINATED_BY, raiser)).toBody()));
            }
        }
        return Optional.empty();
    }

    private void giveKey(ServedUser member) {
        byte[] message = keys.get(member.id());
        if (message != null && group.members().contains(member.id())) {
            member.deliver(Enclosures.of(new BodyPart(IMessage.MEDIA_TYPE, message)));
        }
    }

    private void tellOfAlert(ServedUser member, String raiser, Optional<Location> location) {
        if (!member.id().equals(raiser)) {
            Enclosures alert =
                    Enclosures.of(about(member, raiser).with(Item.ALERT, true).toBody());
            member.deliver(
                    location.map(place -> alert.with(place.toEmergencyReport())).orElse(alert));
        }
    }

    private McpttInfo about(ServedUser member, String sender) {
        return McpttInfo.EMPTY
                .with(Item.REQUEST_URI, member.id())
                .with(Item.CALLING_USER_ID, sender)
                .with(Item.CALLING_GROUP_ID, group.id());
    }

    private List<ServedUser> othersThan(ServedUser user) {
        return affiliated.values().stream()
                .filter(member -> !member.id().equals(user.id()))
                .toList();
    }
}
