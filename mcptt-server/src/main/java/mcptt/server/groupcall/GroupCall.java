package mcptt.server.groupcall;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Draft;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.server.config.ServerConfig.Group;
import mcptt.server.floor.Entry;
import mcptt.server.floor.Member;
import mcptt.server.homing.Refusal;
import mcptt.server.homing.ServedUser;
import mcptt.server.media.MediaHandle;
import mcptt.server.media.MediaLoop;

/**
 * The signalling of one prearranged group call. The originator is answered when a second user is in, and the call
 * lasts until fewer than two remain or the floor has been idle for T4.
 */
final class GroupCall {
    private enum State implements StateName {
        OPENING_MEDIA,
        INVITING,
        ESTABLISHED,
        RELEASED;

        @Override
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private record Answer(ServedUser user, SessionDescription description) {}

    private static final Signal MEDIA_OPEN = Signal.named("media ports open");
    private static final Signal NO_PORTS = Signal.named("no media ports");
    private static final Signal INACTIVE = Signal.named("T4 expired");
    private static final Signal MEMBER_GONE = Signal.named("member gone");
    private static final Event<ServedUser> AFFILIATED = Event.named("member affiliated");
    private static final Event<Caller> INVITE = Event.named("INVITE");
    private static final Event<Answer> ANSWER = Event.named("200 OK");

    private final Group group;
    private final String sessionIdentity;
    private final Caller originator;
    private final Runnable onReleased;
    private final Machine<State> machine;
    private final MediaHandle media;

    /** The dialog with each user who is in the call or invited to it. */
    private final Map<String, Dialog> legs = new LinkedHashMap<>();

    private final List<Caller> earlyCallers = new ArrayList<>();
    private Collection<ServedUser> affiliated = List.of();

    GroupCall(
            Context context,
            Group group,
            String sessionIdentity,
            Caller originator,
            MediaLoop loop,
            Runnable onReleased) {
        this.group = group;
        this.sessionIdentity = sessionIdentity;
        this.originator = originator;
        this.onReleased = onReleased;
        this.machine = new Machine<>(context, "group-call:" + SipUris.user(group.id()), State.OPENING_MEDIA);
        this.media = new MediaHandle(loop, context.clock(), group, () -> machine.fire(INACTIVE));
        openingMedia(machine.in(State.OPENING_MEDIA));
        inviting(machine.in(State.INVITING));
        established(machine.in(State.ESTABLISHED));
    }

    /** Starts the call, given a live view of the group's affiliated members. */
    void start(Collection<ServedUser> affiliatedMembers) {
        affiliated = affiliatedMembers;
        media.open(() -> machine.fire(MEDIA_OPEN), () -> machine.fire(NO_PORTS));
    }

    void invite(ServedUser member) {
        machine.fire(AFFILIATED, member);
    }

    void join(Caller caller) {
        if (sharesPacking(caller.offer())) {
            machine.fire(INVITE, caller);
        } else {
            Refusal.UNUSABLE_MEDIA.answer(caller.invite());
        }
    }

    void expel(ServedUser member) {
        earlyCallers.stream().filter(caller -> caller.user().equals(member)).forEach(this::turnAway);
        if (member.equals(originator.user())) {
            turnAway(originator);
        }
        remove(member);
    }

    private void openingMedia(Handlers in) {
        in.on(INVITE, earlyCallers::add);
        in.on(MEDIA_OPEN, () -> {
            machine.enter(State.INVITING);
            affiliated.stream()
                    .filter(member -> !member.equals(originator.user()))
                    .forEach(this::sendInvite);
            earlyCallers.forEach(this::join);
            earlyCallers.clear();
            machine.fire(MEMBER_GONE);
        });
        in.on(NO_PORTS, () -> {
            earlyCallers.forEach(caller -> Refusal.NO_MEDIA_PORTS.answer(caller.invite()));
            Refusal.NO_MEDIA_PORTS.answer(originator.invite());
            release();
        });
    }

    private void inviting(Handlers in) {
        in.on(AFFILIATED, this::sendInvite);
        in.on(ANSWER, answer -> {
            establish();
            admit(answer);
        });
        in.on(INVITE, caller -> {
            establish();
            accept(caller, false);
        });
        in.on(MEMBER_GONE, () -> {
            if (legs.isEmpty()) {
                Refusal.NOBODY_ANSWERED.answer(originator.invite());
                release();
            }
        });
    }

    private void established(Handlers in) {
        in.on(AFFILIATED, this::sendInvite);
        in.on(ANSWER, this::admit);
        in.on(INVITE, caller -> accept(caller, false));
        in.on(INACTIVE, this::release);
        in.on(MEMBER_GONE, () -> {
            if (legs.size() < 2) {
                release();
            }
        });
    }

    /** 10.1.1.4.1.1. */
    private void sendInvite(ServedUser member) {
        Dialog dialog = member.newDialog();
        addLeg(member, dialog);
        FloorOptions options = new FloorOptions(group.queueSize() > 0, OptionalInt.of(member.priority()), false, false);
        McpttInfo info = McpttInfo.EMPTY
                .with(Item.SESSION_TYPE, McpttInfo.PREARRANGED)
                .with(Item.REQUEST_URI, member.id())
                .with(Item.CALLING_USER_ID, originator.user().id())
                .with(Item.CALLING_GROUP_ID, group.id());
        Draft invite = dialog.request("INVITE")
                .header("Contact", McpttHeaders.focusContact(sessionIdentity))
                .headers("Accept-Contact", McpttHeaders.ACCEPT_CONTACT)
                .header("P-Asserted-Service", McpttHeaders.SERVICE)
                .body(media.describe(originator.offer().format(), options).toBody(), info.toBody());
        dialog.send(
                invite,
                response -> SessionDescription.in(response)
                        .filter(answer -> response.isSuccess() && sharesPacking(answer))
                        .ifPresentOrElse(
                                answer -> machine.fire(ANSWER, new Answer(member, answer)), () -> remove(member)));
    }

    /** Only the originator's INVITE counts as a floor request (TS 24.380 6.2.1). */
    private void establish() {
        machine.enter(State.ESTABLISHED);
        accept(originator, originator.offer().options().implicitRequest());
    }

    /** Answers a caller, unless they have cancelled. The answer holds only what was offered (TS 24.380 14.3). */
    private void accept(Caller caller, boolean withFloor) {
        if (caller.invite().isAnswered()) {
            return;
        }
        FloorOptions offered = caller.offer().options();
        Member member = member(caller.user(), caller.offer());
        FloorOptions agreed = new FloorOptions(
                member.queueing(),
                offered.priority().isPresent() ? OptionalInt.of(member.highestPriority()) : OptionalInt.empty(),
                withFloor && offered.granted(),
                withFloor);
        addLeg(
                caller.user(),
                caller.invite()
                        .accept(response -> response.header("Contact", McpttHeaders.focusContact(sessionIdentity))
                                .body(media.describe(caller.offer().format(), agreed)
                                        .toBody())));
        media.add(
                member,
                !withFloor ? Entry.AS_LISTENER : agreed.granted() ? Entry.GRANTED_IN_ANSWER : Entry.REQUESTING_FLOOR);
    }

    private void admit(Answer answer) {
        media.add(member(answer.user(), answer.description()), Entry.AS_LISTENER);
    }

    private Member member(ServedUser user, SessionDescription description) {
        FloorOptions options = description.options();
        int highestPriority = Math.min(user.priority(), options.priority().orElse(user.priority()));
        return new Member(user.id(), description, highestPriority, group.queueSize() > 0 && options.queueing());
    }

    /** Voice is forwarded as it comes, so everyone must pack it as the originator does. */
    private boolean sharesPacking(SessionDescription description) {
        return description.format().octetAligned()
                == originator.offer().format().octetAligned();
    }

    /** A user has one leg. Their own INVITE replaces one that crossed it, or one that their client has forgotten. */
    private void addLeg(ServedUser user, Dialog dialog) {
        Dialog replaced = legs.put(user.id(), dialog);
        if (replaced != null) {
            replaced.hangUp();
        }
        dialog.onEnd(() -> remove(user));
    }

    private void remove(ServedUser user) {
        Dialog leg = legs.remove(user.id());
        if (leg != null) {
            leg.hangUp();
            media.remove(user.id());
            machine.fire(MEMBER_GONE);
        }
    }

    private void turnAway(Caller caller) {
        Refusal.NOT_AFFILIATED.answer(caller.invite());
    }

    private void release() {
        machine.enter(State.RELEASED);
        legs.values().forEach(Dialog::hangUp);
        legs.clear();
        media.close();
        onReleased.run();
    }
}
