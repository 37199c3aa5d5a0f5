package mcptt.client.onnetwork;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import mcptt.client.floor.Floor;
import mcptt.client.floor.OnNetworkFloor;
import mcptt.client.floor.OpenFloor;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.CallControl;
import mcptt.client.line.Line;
import mcptt.client.line.Notice.Kind;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.call.Commencement;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.net.MalformedException;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.SipUris;
import mcptt.core.trace.AccessResult;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import org.jspecify.annotations.Nullable;

/** A client's part in the calls of one line: a group's (TS 24.379 10.1.1.2, 10.1.2.2) or a private one (11.1.1.2). */
final class OnNetworkCall implements CallControl, Leg.Listener {

    private record Attempt(CallSetup setup, boolean floorControl) {}

    private record Answer(FloorOptions agreed, McpttInfo info) {}

    private record Refused(int status, String reason) {}

    private static final Signal SERVICE = Signal.named("in service");
    private static final Signal NO_SERVICE = Signal.named("service lost");
    private static final Signal PRESS = Signal.named("PTT pressed");
    private static final Signal ENDED = Signal.named("call released");
    private static final Signal DISPLACED = Signal.named("pre-established session in use");
    private static final Signal UNANSWERED = Signal.named("ringing over");
    private static final Event<Action> CALL = Event.named("user calls");
    private static final Event<Action> ANSWER = Event.named("user answers");
    private static final Event<Action> LEAVE = Event.named("user leaves");
    private static final Event<Action> DECLARE = Event.named("user declares urgency");
    private static final Event<Answer> ANSWERED = Event.named("call accepted");
    private static final Event<Refused> REFUSED = Event.named("call refused");
    private static final Event<Invitation> INVITED = Event.named("INVITE");
    private static final Event<Runnable> CONNECT = Event.named("Connect");

    private final OnNetworkService service;
    private final Account account;
    private final Line line;
    private final Machine<CallState> machine;
    private final Doorbell doorbell;
    private final Declaration declaration;
    private CallType type;
    private @Nullable Leg leg;
    private @Nullable Floor floor;
    private @Nullable Watch watch;
    private @Nullable Attempt attempt;

    /** The session that the user left, which a new call rejoins if it is still there. */
    private String left = "";

    OnNetworkCall(OnNetworkService service, Account account, Line line, CallType type, boolean inService) {
        this.service = service;
        this.account = account;
        this.line = line;
        this.type = type;
        this.machine = new Machine<>(
                account.context,
                (line.isGroup() ? "group-call:" : "private-call:") + line.name(),
                inService ? CallState.NO_CALL : CallState.NO_SERVICE);
        this.doorbell = new Doorbell(account.context.clock(), () -> machine.fire(UNANSWERED));
        this.declaration = new Declaration(account, line);
        machine.inAnyState(NO_SERVICE, () -> leave(CallState.NO_SERVICE));
        noService(machine.in(CallState.NO_SERVICE));
        noCall(machine.in(CallState.NO_CALL));
        calling(machine.in(CallState.CALLING));
        ringing(machine.in(CallState.RINGING));
        inCall(machine.in(CallState.IN_CALL));
    }

    @Override
    public void pressed() {
        machine.fire(PRESS);
    }

    @Override
    public void released() {
        if (floor != null) {
            floor.released();
        }
    }

    @Override
    public boolean hasService() {
        return !machine.isIn(CallState.NO_SERVICE);
    }

    @Override
    public boolean perform(Action action) {
        return switch (action.verb()) {
            case PRESS, CALL, BROADCAST -> machine.offer(CALL, action);
            case ANSWER -> machine.offer(ANSWER, action);
            case DECLINE -> machine.isIn(CallState.RINGING) && machine.offer(LEAVE, action);
            case LEAVE -> machine.offer(LEAVE, action);
            case EMERGENCY, IMMINENT_PERIL -> {
                declaration.markUnsent();
                yield machine.offer(DECLARE, action);
            }
            case DOWNGRADE -> hasService() && downgrade();
            case PARTICIPANTS -> machine.isIn(CallState.IN_CALL) && watch();
            case ALERT, CANCEL_ALERT, AFFILIATE, DEAFFILIATE -> service.perform(line, action);
            default -> machine.isIn(CallState.IN_CALL) && requireNonNull(floor).perform(action);
        };
    }

    void setInService(boolean inService) {
        machine.fire(inService ? SERVICE : NO_SERVICE);
    }

    boolean isCalling() {
        return machine.isIn(CallState.CALLING);
    }

    void invited(Invitation offered) {
        machine.fire(INVITED, offered);
    }

    /** Takes a call that came over the pre-established session. */
    void connected(CallSetup setup, Leg over, FloorOptions agreed) {
        machine.fire(CONNECT, () -> {
            dropLeg();
            open(over);
            establish(setup, agreed, setup.caller());
        });
    }

    @Override
    public void ringing() {
        line.tell(Kind.RINGING);
    }

    @Override
    public void answered(FloorOptions agreed, McpttInfo info) {
        machine.fire(ANSWERED, new Answer(agreed, info));
    }

    @Override
    public void refused(int status, String reason) {
        machine.fire(REFUSED, new Refused(status, reason));
    }

    @Override
    public void displaced() {
        machine.fire(DISPLACED);
    }

    @Override
    public void modified(McpttInfo info) {
        line.setUrgency(
                line.urgency().after(info), info.get(Item.CALLING_USER_ID).orElse(account.user.id()));
    }

    @Override
    public void ended() {
        machine.fire(ENDED);
    }

    /** A late entry can overtake the answer to the affiliation. */
    private void noService(Handlers in) {
        in.on(SERVICE, () -> {
            declaration.markUnsent();
            becomeIdle();
        });
        in.on(INVITED, this::consider);
    }

    private void noCall(Handlers in) {
        in.on(PRESS, () -> call(Action.of(Verb.PRESS)));
        in.on(CALL, this::call);
        in.on(DECLARE, this::call);
        in.on(INVITED, this::consider);
        in.on(CONNECT, Runnable::run);
    }

    private void calling(Handlers in) {
        in.on(ANSWERED, answer -> {
            CallSetup setup = requireNonNull(attempt).setup();
            answer.info()
                    .get(Item.CALLED_PARTY_ID)
                    .filter(winner -> setup.type() == CallType.FIRST_TO_ANSWER)
                    .map(SipUris::canonical)
                    .ifPresent(line::narrowTo);
            line.setWantsAffiliation(line.isGroup());
            Urgency urgency = setup.urgency().after(answer.info());
            establish(
                    setup.with(urgency, setup.commencement()),
                    answer.agreed(),
                    urgency == setup.urgency() ? account.user.id() : setup.target());
        });
        in.on(REFUSED, this::tryAgainOrFail);
        in.on(DISPLACED, () -> send(requireNonNull(attempt), false));
        in.on(DECLARE, action -> {});
        in.on(LEAVE, action -> giveUp());
        in.on(ENDED, this::becomeIdle);
        // The two INVITEs crossed. The server puts ours in the place of its own.
        in.on(INVITED, offered -> offered.turnAway("this user is calling too"));
    }

    private void ringing(Handlers in) {
        in.on(PRESS, this::answer);
        List.of(ANSWER, CALL, DECLARE).forEach(event -> in.on(event, action -> answer()));
        in.on(LEAVE, action -> {
            doorbell.waiting().orElseThrow().decline();
            leave(CallState.NO_CALL);
        });
        in.on(UNANSWERED, this::becomeIdle);
        in.on(INVITED, this::consider);
        in.on(CONNECT, Runnable::run);
    }

    private void inCall(Handlers in) {
        in.on(PRESS, () -> requireNonNull(floor).pressed());
        in.on(CALL, action -> {
            if (action.verb() == Verb.BROADCAST) {
                call(action);
            }
        });
        in.on(DECLARE, action -> declaration.bringTo(requireNonNull(leg), type));
        in.on(LEAVE, action -> {
            left = line.isGroup() ? requireNonNull(leg).sessionIdentity() : "";
            giveUp();
        });
        in.on(ENDED, this::becomeIdle);
        in.on(CONNECT, Runnable::run);
        // Either the server has lost the call that we are in, or this INVITE is an old one. Only asking can tell.
        in.on(INVITED, offered -> {
            requireNonNull(leg).modify(Enclosures.NONE, response -> {
                if (response.isSuccess()) {
                    doorbell.clear();
                }
            });
            doorbell.hold(offered);
        });
    }

    private void call(Action action) {
        CallType wanted = line.isGroup() ? type : line.ids().size() > 1 ? CallType.FIRST_TO_ANSWER : CallType.PRIVATE;
        Commencement commencement = wanted == CallType.FIRST_TO_ANSWER ? Commencement.MANUAL : action.commencement();
        CallSetup setup = new CallSetup(
                wanted,
                account.user.id(),
                line.ids(),
                action.verb() == Verb.BROADCAST,
                declaration.forNewCall(),
                commencement);
        line.tell(Kind.CALLING);
        send(new Attempt(setup, line.isGroup() || action.floorControl()), true);
    }

    /** The request asks for the floor too, if the button is down. A Connect could not say all that an urgent call needs. */
    private void send(Attempt next, boolean mayUsePreEstablished) {
        dropLeg();
        attempt = next;
        enter(CallState.CALLING);
        CallSetup setup = next.setup();
        boolean requestFloor = line.button().isWaiting();
        boolean plain = mayUsePreEstablished
                && (line.isGroup() || !account.encrypts())
                && next.floorControl()
                && !setup.broadcast()
                && setup.urgency() == Urgency.NORMAL;
        Optional<PreEstablishedSession> ready = service.preEstablished().filter(session -> plain && session.isFree());
        if (ready.isPresent()) {
            open(ready.get().call(setup, requestFloor, this));
        } else {
            OnDemandLeg onDemand = new OnDemandLeg(account, this);
            onDemand.call(
                    left.isEmpty() || setup.broadcast() ? account.service.uri() : left,
                    setup,
                    next.floorControl(),
                    requestFloor);
            open(onDemand);
        }
    }

    /** The session that we left may be over, and the group may be of the other kind (warnings 117 and 118). */
    private void tryAgainOrFail(Refused refused) {
        Attempt failed = requireNonNull(attempt);
        CallType other = type == CallType.CHAT ? CallType.PREARRANGED : CallType.CHAT;
        if (line.isGroup()
                && type == failed.setup().type()
                && refused.reason().startsWith(other == CallType.CHAT ? "118" : "117")) {
            type = other;
            send(new Attempt(failed.setup().as(other), true), true);
        } else if (!left.isEmpty() && refused.status() == 404) {
            left = "";
            send(failed, true);
        } else {
            line.tell(Kind.REFUSED, refused.status(), refused.reason());
            if (refused.status() == 403) {
                line.setOwnUrgency(Urgency.NORMAL);
            }
            giveUp();
            service.checkRegistration();
        }
    }

    private void consider(Invitation offered) {
        doorbell.hold(offered);
        if (offered.rings(account.user)) {
            offered.ring(account.contact());

            enter(CallState.RINGING);
            line.setUrgency(offered.setup().urgency(), offered.setup().caller());
            line.tell(
                    Kind.INCOMING,
                    Invitation.kindOf(offered.setup()),
                    SipUris.name(offered.setup().caller()));
        } else {
            answer();
        }
    }

    private void answer() {
        Invitation accepted = doorbell.waiting().orElseThrow();
        OnDemandLeg onDemand = new OnDemandLeg(account, this);
        try {
            FloorOptions agreed = onDemand.answer(accepted.invite(), accepted.setup(), accepted.offer());
            open(onDemand);
            establish(accepted.setup(), agreed, accepted.setup().caller());
        } catch (MalformedException e) {
            accepted.invite().refuse(488, String.valueOf(e.getMessage()));
            onDemand.hangUp();
            leave(CallState.NO_CALL);
        }
    }

    /** A floor request that gets no answer is a reason to ask whether the server still has the call. */
    private void open(Leg fresh) {
        if (line.isGroup()) {
            fresh.media().useGroupKey(line.ids().get(0));
        }
        leg = fresh;
        floor = new OnNetworkFloor(
                account.context,
                account.user,
                line,
                fresh.media(),
                () -> fresh.modify(Enclosures.NONE, response -> {}));
    }

    private void establish(CallSetup setup, FloorOptions agreed, String urgentUser) {
        doorbell.clear();
        left = "";
        enter(CallState.IN_CALL);
        line.tell(Kind.CALL_STARTED, Invitation.kindOf(setup));
        line.setUrgency(setup.urgency(), urgentUser);
        declaration.bringTo(requireNonNull(leg), type);
        if (floor instanceof OnNetworkFloor participant && requireNonNull(leg).hasFloorControl()) {
            participant.established(agreed, setup.broadcast());
        } else {
            floor = new OpenFloor(line, requireNonNull(leg).media());
        }
    }

    private boolean downgrade() {
        if (machine.isIn(CallState.IN_CALL)) {
            declaration.cancelIn(requireNonNull(leg), type);
        } else if (line.isGroup()) {
            service.alerts().cancelUrgency(line, declaration.cancellation());
        }
        return machine.isIn(CallState.IN_CALL) || line.isGroup();
    }

    private boolean watch() {
        if (watch == null || watch.isOver()) {
            watch = new Watch(account, line, requireNonNull(leg).sessionIdentity());
        } else {
            watch.repeat();
        }
        return true;
    }

    /** In a group, a press that is still waiting starts a new call, and so does an urgency that the server has missed. */
    private void becomeIdle() {
        Invitation held = machine.isIn(CallState.IN_CALL) ? doorbell.waiting().orElse(null) : null;
        if (held != null) {
            dropLeg();
            consider(held);
            return;
        }
        leave(CallState.NO_CALL);
        if (line.isGroup() && (line.button().isWaiting() || declaration.isUnsent())) {
            call(Action.of(Verb.CALL));
        }
    }

    private void giveUp() {
        line.button().settle(AccessResult.FAILED);
        leave(CallState.NO_CALL);
    }

    private void leave(CallState next) {
        dropLeg();
        doorbell.clear();
        if (!line.button().isWaiting() || !line.isGroup()) {
            line.button().settle(AccessResult.FAILED);
            line.button().spurtOver();
        }
        enter(next);
    }

    private void dropLeg() {
        Optional.ofNullable(watch).ifPresent(Watch::cancel);
        Optional.ofNullable(floor).ifPresent(Floor::close);
        Optional.ofNullable(leg).ifPresent(Leg::hangUp);
        watch = null;
        floor = null;
        leg = null;
    }

    private void enter(CallState next) {
        machine.enter(next);
        line.setStatus(next.status());
    }
}
