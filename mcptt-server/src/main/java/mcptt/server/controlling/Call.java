package mcptt.server.controlling;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.call.Commencement;
import mcptt.core.call.Labels;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.server.floor.Entry;
import mcptt.server.gate.MediaLoop;
import mcptt.server.homing.Leg;
import mcptt.server.homing.Refusal;
import mcptt.server.homing.ServedUser;
import mcptt.server.media.CallMedia;
import org.jspecify.annotations.Nullable;

/**
 * The signalling of one call, TS 24.379 10.1 and 11.1. The originator is answered when a second user is in, and the
 * call lasts until fewer than two remain or the floor has been idle for T4. A chat call needs only one user, and waits.
 */
final class Call {
    /** Whoever keeps the call. */
    interface Host {
        void released(Call call);

        /** A user's re-INVITE has been accepted. It is news if the others have been told of an urgency. */
        default void modified(ServedUser user, SipMessage request, McpttInfo change, Urgency before, boolean news) {}
    }

    private enum State implements StateName {
        INVITING,
        ESTABLISHED,
        RELEASED;

        @Override
        public String label() {
            return Labels.of(this);
        }
    }

    private record Answer(Party party, SessionDescription description) {}

    private record Caller(Party party, Leg.Calling leg) {}

    private static final String ALREADY_RUNNING = "123 MCPTT session already exists";
    private static final Enclosures NOT_SELECTED = Enclosures.of(
            McpttInfo.EMPTY.with(Item.RELEASE_REASON, "not selected for call").toBody());

    private static final Signal RINGING = Signal.named("180 Ringing");
    private static final Signal INACTIVE = Signal.named("floor idle");
    private static final Signal RELEASE = Signal.named("call released");
    private static final Event<Caller> INVITE = Event.named("INVITE");
    private static final Event<Answer> ANSWER = Event.named("200 OK");
    private static final Event<Refusal> MEMBER_GONE = Event.named("member gone");

    private final Context context;
    private final Plan plan;
    private final CallType type;
    private final UrgencyState urgency;
    private final Host host;
    private final Machine<State> machine;
    private final CallMedia media;
    private final Conference conference;
    private final Map<String, Party> parties = new LinkedHashMap<>();
    private @Nullable Caller originator;
    private boolean rung;

    Call(Context context, Plan plan, UrgencyState urgency, MediaLoop loop, Host host) {
        this.context = context;
        this.plan = plan;
        this.type = plan.setup().type();
        this.urgency = urgency;
        this.host = host;
        this.machine = new Machine<>(
                context, (type.isGroup() ? "group-call:" : "private-call:") + plan.name(), State.INVITING);
        this.media = new CallMedia(
                loop,
                context.clock(),
                plan.name(),
                plan.floor(),
                plan.setup().broadcast(),
                () -> machine.fire(INACTIVE));
        this.conference = new Conference(
                context.clock(),
                type.isGroup() ? plan.setup().target() : plan.sessionIdentity(),
                plan.sessionIdentity());
        media.setUrgency(urgency.level(), urgency.declaredBy());
        inviting(machine.in(State.INVITING));
        established(machine.in(State.ESTABLISHED));
    }

    Plan plan() {
        return plan;
    }

    boolean includes(String userId) {
        return parties.containsKey(userId);
    }

    int size() {
        return parties.size();
    }

    boolean isBeingSetUp() {
        return machine.isIn(State.INVITING);
    }

    /** Takes the originator, or a later caller. Their leg replaces one that crossed it or that their client has lost. */
    void join(Leg.Calling leg, Urgency asked) {
        add(leg, asked, party -> machine.fire(INVITE, new Caller(party, leg)));
    }

    /** Invites a user, and returns false if they are in as many calls as they may be. */
    boolean invite(ServedUser user) {
        Optional<Leg.Called> leg = user.newLeg(invitation(), plan.floor().isPresent());
        leg.ifPresent(called -> add(called, Urgency.NORMAL, party -> party.invite(called, invitation())));
        return leg.isPresent();
    }

    void expel(String userId) {
        Optional.ofNullable(parties.get(userId)).ifPresent(party -> remove(party, Refusal.NOT_AFFILIATED));
    }

    void watch(String userId, ServerTransaction subscribe) {
        if (plan.setup().broadcast()) {
            Refusal.BROADCAST_NOT_WATCHED.answer(subscribe);
        } else {
            conference.watch(userId, subscribe);
        }
    }

    /** Gives the floor the present urgency, and if that is news tells everyone but the user who changed it. */
    void urgencyChanged(String userId, boolean news) {
        media.setUrgency(urgency.level(), urgency.declaredBy());
        List.copyOf(parties.values()).stream()
                .filter(party ->
                        news && party.isConnected() && !party.user().id().equals(userId))
                .forEach(party -> party.tell(urgency.level(), userId));
    }

    void release() {
        machine.fire(RELEASE);
    }

    private void inviting(Handlers in) {
        in.on(INVITE, caller -> {
            if (!isOriginator(caller.party())) {
                media.together(() -> {
                    establish(caller.party(), "");
                    accept(caller);
                });
                return;
            }
            originator = caller;
            if (type == CallType.CHAT) {
                establish(caller.party(), "");
            } else {
                machine.fire(MEMBER_GONE, Refusal.UNREACHABLE);
            }
        });
        in.on(RINGING, () -> {
            if (originator != null && !type.isGroup() && !rung) {
                rung = true;
                originator.leg().progress(type == CallType.PRIVATE ? 180 : 183, plan.sessionIdentity());
            }
        });
        in.on(
                ANSWER,
                answer -> media.together(() -> {
                    establish(answer.party(), answer.description().encryption().key());
                    admit(answer);
                }));
        in.on(MEMBER_GONE, reason -> {
            if (isTooSmall() || !includes(plan.setup().caller())) {
                end(type == CallType.PRIVATE ? reason : Refusal.UNREACHABLE);
            }
        });
        in.on(RELEASE, () -> end(Refusal.UNREACHABLE));
    }

    private void established(Handlers in) {
        in.on(INVITE, this::accept);
        in.on(ANSWER, this::admit);
        in.on(MEMBER_GONE, reason -> {
            if (isTooSmall()
                    || (plan.setup().broadcast() && !includes(plan.setup().caller()))) {
                end(Refusal.UNREACHABLE);
            }
        });
        in.on(INACTIVE, () -> {
            if (type != CallType.CHAT || plan.setup().broadcast()) {
                end(Refusal.UNREACHABLE);
            }
        });
        in.on(RELEASE, () -> end(Refusal.UNREACHABLE));
    }

    /** Answers the originator, now that someone is there. In a first-to-answer call that is the only other one, and makes the key. */
    private void establish(Party first, String theirKey) {
        machine.enter(State.ESTABLISHED);
        McpttInfo info = McpttInfo.EMPTY;
        if (type == CallType.FIRST_TO_ANSWER) {
            info = info.with(Item.CALLED_PARTY_ID, first.user().id());
            for (Party other : List.copyOf(parties.values())) {
                if (other != first && !isOriginator(other)) {
                    parties.remove(other.user().id());
                    other.dismiss(Refusal.UNREACHABLE, NOT_SELECTED);
                }
            }
        }
        if (originator != null && originator.party().isSeated()) {
            originator
                    .party()
                    .accept(originator.leg(), originator.party() != first, theirKey, "", info, urgency.level());
            countConnected();
        }
        originator = null;
    }

    private void accept(Caller caller) {
        caller.party()
                .accept(
                        caller.leg(),
                        false,
                        "",
                        type == CallType.PREARRANGED ? ALREADY_RUNNING : "",
                        McpttInfo.EMPTY,
                        urgency.level());
        countConnected();
    }

    private void admit(Answer answer) {
        Party party = answer.party();
        party.connect(answer.description(), Entry.AS_LISTENER);
        if (!party.knows(urgency.level())) {
            party.tell(
                    urgency.level(),
                    urgency.declaredBy().stream()
                            .sorted()
                            .findFirst()
                            .orElse(plan.setup().caller()));
        }
        countConnected();
    }

    private void add(Leg leg, Urgency told, Consumer<Party> onSeated) {
        Party replaced = parties.put(leg.user().id(), new Party(context, this, plan, media, leg, told, onSeated));
        if (replaced != null) {
            replaced.dismiss(Refusal.UNREACHABLE, Enclosures.NONE);
        }
    }

    private void end(Refusal reason) {
        machine.enter(State.RELEASED);
        host.released(this);
        media.close();
        parties.values().forEach(party -> party.dismiss(reason, Enclosures.NONE));
        parties.clear();
        countConnected();
    }

    private CallSetup invitation() {
        return plan.setup()
                .with(
                        urgency.level(),
                        type == CallType.FIRST_TO_ANSWER
                                ? Commencement.MANUAL
                                : plan.setup().commencement());
    }

    private boolean isOriginator(Party party) {
        return party.user().id().equals(plan.setup().caller());
    }

    private boolean isTooSmall() {
        return parties.size() < (type == CallType.CHAT ? 1 : 2);
    }

    private void countConnected() {
        conference.setConnected(parties.values().stream()
                .filter(Party::isConnected)
                .map(party -> party.user().id())
                .toList());
    }

    // What follows is for parties.

    void ringing() {
        machine.fire(RINGING);
    }

    void answered(Party party, SessionDescription description) {
        machine.fire(ANSWER, new Answer(party, description));
    }

    /** 10.1.1.4.7 and 10.1.1.4.8: an upgrade, or the cancelling of one. */
    Enclosures modified(Party party, ServerTransaction request, McpttInfo change) {
        ServedUser user = party.user();
        Optional<Refusal> objection = urgency.objectionTo(user.profile(), change);
        if (objection.isPresent()) {
            objection.get().answer(request);
            return Enclosures.NONE;
        }
        Urgency before = urgency.level();
        boolean news = urgency.apply(user.profile(), change);
        urgencyChanged(user.id(), news);
        host.modified(user, request.request(), change, before, news);
        return party.confirm(urgency.level(), change);
    }

    void remove(Party party, Refusal reason) {
        parties.remove(party.user().id());
        party.dismiss(reason, Enclosures.NONE);
        machine.fire(MEMBER_GONE, reason);
        countConnected();
    }
}
