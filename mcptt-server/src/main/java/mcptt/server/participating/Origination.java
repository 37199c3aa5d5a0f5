package mcptt.server.participating;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.call.Commencement;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Contents;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.Location;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.server.config.ServerConfig.Service;
import mcptt.server.config.ServerConfig.User;
import mcptt.server.homing.CallHome;
import mcptt.server.homing.Leg;
import mcptt.server.homing.Refusal;
import mcptt.server.homing.ServedUser;

/** Checks what a user asks for against their profile, and passes it to its home (TS 24.379 10.1.1.3.1, 11.1.1.3.1). */
final class Origination {
    private final CallHome home;
    private final Registrar registrar;

    Origination(CallHome home, Registrar registrar) {
        this.home = home;
        this.registrar = registrar;
    }

    /** Some peers call a group as they would a user. */
    void call(UserSession caller, Leg.Calling leg, CallSetup asked, Contents request) throws MalformedException {
        boolean namesNoUser = asked.type() == CallType.PRIVATE
                && registrar.profileOf(asked.target()).isEmpty();
        CallSetup setup =
                namesNoUser ? asked.as(home.typeOfGroup(asked.target()).orElse(CallType.PRIVATE)) : asked;
        McpttInfo info = McpttInfo.in(request);
        Optional<Refusal> objection = info.isTrue(Item.EMERGENCY) && info.isTrue(Item.IMMINENT_PERIL)
                ? Optional.of(Refusal.CONTRADICTION)
                : objectionTo(caller, setup);
        if (objection.isPresent()) {
            leg.refuse(objection.get());
        } else if (!setup.type().isGroup()) {
            callUsers(leg, setup);
        } else {
            home.callGroup(leg, setup);
            if (info.isTrue(Item.ALERT)) {
                home.alert(caller, setup.target(), info, Location.in(request));
            }
        }
    }

    /** 12.1.2.1. The sender of an alert gets a MESSAGE as a receipt. Other messages, such as locations, are only accepted. */
    void message(UserSession sender, ServerTransaction message) throws MalformedException {
        McpttInfo info = McpttInfo.in(message.request());
        if (Stream.of(Item.ALERT, Item.EMERGENCY, Item.IMMINENT_PERIL).noneMatch(info::has)) {
            message.answer(200);
            return;
        }
        String group = SipUris.canonical(
                info.get(Item.REQUEST_URI).orElseThrow(() -> new MalformedException("mcptt-info names no group")));
        Optional<Refusal> refusal = home.alert(sender, group, info, Location.in(message.request()));
        refusal.ifPresentOrElse(reason -> reason.answer(message), () -> message.answer(200));
        if (refusal.isEmpty() && info.has(Item.ALERT) && !info.has(Item.SOS_REFERENCE)) {
            McpttInfo receipt = McpttInfo.EMPTY
                    .with(Item.REQUEST_URI, sender.id())
                    .with(Item.CALLING_GROUP_ID, group)
                    .with(Item.ALERT, info.isTrue(Item.ALERT))
                    .with(Item.ALERT_RECEIVED, true);
            sender.deliver(Enclosures.of(info.get(Item.CLIENT_ID)
                    .map(id -> receipt.with(Item.CLIENT_ID, id))
                    .orElse(receipt)
                    .toBody()));
        }
    }

    private static Optional<Refusal> objectionTo(UserSession caller, CallSetup setup) {
        User user = caller.profile();
        Optional<Refusal> barred = switch (setup.type()) {
            case PREARRANGED -> unless(user.may(Service.PREARRANGED), Refusal.PREARRANGED_BARRED);
            case CHAT -> unless(user.may(Service.CHAT), Refusal.CHAT_BARRED);
            case PRIVATE -> unless(user.may(Service.PRIVATE), Refusal.PRIVATE_BARRED);
            case FIRST_TO_ANSWER -> unless(user.may(Service.FIRST_TO_ANSWER), Refusal.FIRST_TO_ANSWER_BARRED);
        };
        return barred.or(() -> unless(
                        !setup.broadcast() || (setup.type().isGroup() && user.may(Service.BROADCAST)),
                        Refusal.MAY_NOT_START))
                .or(() ->
                        unless(setup.commencement() != Commencement.FORCED || user.dispatcher(), Refusal.MAY_NOT_FORCE))
                .or(() -> unless(
                        caller.hasRoomFor(setup.target(), setup.urgency()),
                        setup.type().isGroup() ? Refusal.TOO_MANY_GROUP_CALLS : Refusal.TOO_MANY_PRIVATE_CALLS));
    }

    private void callUsers(Leg.Calling leg, CallSetup setup) {
        boolean single = setup.type() == CallType.PRIVATE;
        List<User> known = setup.targets().stream()
                .filter(id -> !id.equals(setup.caller()))
                .flatMap(id -> registrar.profileOf(id).stream())
                .toList();
        List<User> permitted = known.stream()
                .filter(user -> user.may(Service.INCOMING_PRIVATE))
                .toList();
        List<ServedUser> present = permitted.stream()
                .<ServedUser>flatMap(
                        user -> registrar.sessionOf(user.sipUri()).filter(UserSession::isAuthorised).stream())
                .toList();
        if (single && (setup.targets().size() > 1 || setup.target().equals(setup.caller()))) {
            leg.refuse(Refusal.CALLED_PARTY_UNCLEAR);
        } else if (permitted.isEmpty()) {
            leg.refuse(
                    !single
                            ? Refusal.NOBODY_MAY_BE_CALLED
                            : known.isEmpty() ? Refusal.NO_SUCH_USER : Refusal.CALLED_USER_BARRED);
        } else if (present.isEmpty()) {
            leg.refuse(Refusal.UNREACHABLE);
        } else {
            home.callUsers(leg, setup, present);
        }
    }

    private static Optional<Refusal> unless(boolean allowed, Refusal refusal) {
        return allowed ? Optional.empty() : Optional.of(refusal);
    }
}
