package mcptt.client.offnetwork;

import static java.util.Objects.requireNonNull;
import static mcptt.core.machine.StandardTimer.TFG1;
import static mcptt.core.machine.StandardTimer.TFG2;
import static mcptt.core.machine.StandardTimer.TFG3;
import static mcptt.core.machine.StandardTimer.TFG4;
import static mcptt.core.machine.StandardTimer.TFG5;
import static mcptt.core.machine.StandardTimer.TFG6;
import static mcptt.core.monp.MonpType.GROUP_CALL_ACCEPT;
import static mcptt.core.monp.MonpType.GROUP_CALL_ANNOUNCEMENT;
import static mcptt.core.monp.MonpType.GROUP_CALL_PROBE;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mcptt.client.floor.Floor;
import mcptt.client.floor.OffNetworkFloor;
import mcptt.client.line.Action;
import mcptt.client.line.Line;
import mcptt.client.line.Line.Status;
import mcptt.client.line.Notice.Kind;
import mcptt.client.offnetwork.GroupCallType.Change;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;
import org.jspecify.annotations.Nullable;

/** Basic call control of one off-network group, TS 24.379 10.2.2. */
final class GroupCall {
    private enum State implements StateName {
        S1("S1: start-stop", Status.IDLE),
        S2("S2: waiting for call announcement", Status.CALLING),
        S3("S3: part of ongoing call", Status.IN_CALL),
        S4("S4: pending user action without confirm indication", Status.RINGING),
        S5("S5: pending user action with confirm indication", Status.RINGING),
        S6("S6: ignoring incoming call announcements", Status.IDLE),
        S7("S7: waiting for call announcement after call release", Status.IDLE);

        private final String label;
        private final Status status;

        State(String label, Status status) {
            this.label = label;
            this.status = status;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /** A call as its announcement describes it. */
    private record Call(MonpMessage announcement, SessionDescription session) {
        /** Which of two calls of one type wins: the earlier, and then the lower identifier (10.2.2.4.6.1). */
        static final Comparator<Call> SENIORITY = Comparator.<Call, Long>comparing(
                        call -> call.announcement.get(Element.START_TIME))
                .thenComparing(call -> call.announcement.get(Element.CALL_ID))
                .thenComparing(call -> call.announcement.get(Element.ORIGINATING_USER));

        Change type() {
            return Change.in(announcement);
        }
    }

    private static final Event<Action> JOIN = Event.named("user joins");
    private static final Event<Action> LEAVE = Event.named("user leaves");
    private static final Event<Call> ANNOUNCEMENT = Event.named(GROUP_CALL_ANNOUNCEMENT.label());

    private static final Signal VOICE = Signal.named("voice of an unknown call");
    private static final Signal STILL_UNKNOWN = Signal.named("no announcement for the voice");

    private final Member member;
    private final Context context;
    private final Line line;
    private final Runnable onStatus;
    private final Machine<State> machine;
    private final GroupCallType type;
    private final UsualPorts ports;
    private final Set<String> confirmed = new LinkedHashSet<>();
    private @Nullable Call call;
    private @Nullable OffNetworkFloor floor;
    private boolean probed;

    GroupCall(Member member, Runnable onStatus) {
        this.member = member;
        this.context = member.context();
        this.line = member.line();
        this.onStatus = onStatus;
        this.machine = new Machine<>(context, "group-call:" + line.name(), State.S1);
        this.ports = new UsualPorts(member, 0);
        ports.onUnexpectedVoice(() -> machine.fire(VOICE));
        this.type = new GroupCallType(member, this::announcement);
        startStop(machine.in(State.S1));
        waitingForAnnouncement(machine.in(State.S2));
        partOfOngoingCall(machine.in(State.S3));
        pendingUserAction(machine.in(State.S4));
        pendingUserAction(machine.in(State.S5));
        ignoring(machine.in(State.S6));
        waitingAfterRelease(machine.in(State.S7));
    }

    Status status() {
        return machine.state().status;
    }

    Optional<Floor> floor() {
        return Optional.ofNullable(floor);
    }

    GroupCallType type() {
        return type;
    }

    /** Starts, answers or rejoins the call, unless the user is in it or on the way. */
    void join(Action action) {
        machine.fire(JOIN, action);
    }

    boolean leave(Action action) {
        return machine.offer(LEAVE, action);
    }

    void receive(MonpMessage message) throws MalformedException {
        if (message.type() == GROUP_CALL_ANNOUNCEMENT) {
            if (message.get(Element.REFRESH_INTERVAL_MILLIS) == 0) {
                throw new MalformedException("the announced call has no refresh interval");
            }
            machine.fire(ANNOUNCEMENT, new Call(message.without(Element.PROBE_RESPONSE), member.sessionIn(message)));
        } else if (message.type() == GROUP_CALL_PROBE) {
            machine.fire(GROUP_CALL_PROBE, message);
        } else if (call != null
                && message.get(Element.CALL_ID).equals(call.announcement().get(Element.CALL_ID))) {
            machine.fire(message.type(), message);
            type.ended(message);
        }
    }

    private void startStop(Handlers in) {
        // Beyond the standard: a member who has missed the announcement would otherwise be deaf until the next.
        in.on(VOICE, () -> {
            if (!machine.isRunning(STILL_UNKNOWN)) {
                machine.start(STILL_UNKNOWN, context.timing().of(TFG3).multipliedBy(2));
            }
        });
        in.on(STILL_UNKNOWN, () -> member.send(MonpMessage.of(GROUP_CALL_PROBE)));
        in.on(JOIN, action -> search()); // 10.2.2.4.2.1
        in.on(ANNOUNCEMENT, announced -> {
            // 10.2.2.4.3.3
            if (member.answersManually()) {
                call = announced;
                enter(announced.announcement().has(Element.CONFIRM_MODE) ? State.S5 : State.S4);
                machine.start(TFG4);
                line.setUrgency(announced.type().urgency(), announced.type().user());
                line.tell(
                        Kind.INCOMING,
                        "group",
                        SipUris.name(announced.announcement().get(Element.ORIGINATING_USER)));
            } else {
                accept(announced);
            }
        });
    }

    private void waitingForAnnouncement(Handlers in) {
        in.on(TFG3, this::probe); // 10.2.2.4.2.2
        // Beyond the standard: voice shows that there is a call, and only an urgent user starts a rival to it.
        in.on(VOICE, () -> {
            if (line.ownUrgency() == Urgency.NORMAL) {
                machine.start(TFG1);
            }
        });
        in.on(TFG1, () -> {
            // 10.2.2.4.3.1
            Call fresh = newCall();
            member.send(fresh.announcement());
            takePart(fresh, true);
        });
        in.on(ANNOUNCEMENT, this::accept); // 10.2.2.4.3.2
        in.on(LEAVE, action -> {
            // 10.2.2.4.5.5
            machine.stop(TFG3);
            line.button().settle(AccessResult.FAILED);
            machine.enter(State.S7);
            onStatus.run();
        });
    }

    private void partOfOngoingCall(Handlers in) {
        in.on(GROUP_CALL_PROBE, probe -> announceSoon()); // 10.2.2.4.2.3
        in.on(GROUP_CALL_ACCEPT, accept -> {
            // 10.2.2.4.3.6
            if (confirmed.add(SipUris.name(accept.get(Element.SENDING_USER)))) {
                line.tell(Kind.PARTICIPANTS, List.copyOf(confirmed));
            }
        });
        in.on(TFG2, () -> {
            // 10.2.2.4.4.1
            member.send(probed ? announcement().with(Element.PROBE_RESPONSE, true) : announcement());
            awaitTurnToAnnounce();
        });
        in.on(ANNOUNCEMENT, this::compare);
        in.on(LEAVE, action -> ignore()); // 10.2.2.4.5.1
        in.on(TFG6, () -> {
            // 10.2.2.4.5.9
            ignore();
            call = null;
        });
    }

    private void pendingUserAction(Handlers in) {
        in.on(JOIN, action -> accept(requireNonNull(call))); // 10.2.2.4.3.4, 10.2.2.4.3.5
        in.on(LEAVE, action -> ignore()); // 10.2.2.4.3.7
        in.on(TFG4, this::ignore); // 10.2.2.4.3.8
    }

    private void ignoring(Handlers in) {
        in.on(ANNOUNCEMENT, announced -> {
            // 10.2.2.4.5.2
            call = announced;
            machine.start(TFG5);
        });
        // 10.2.2.4.5.3. There is no rejoining a call that has had its time.
        in.on(JOIN, action -> Optional.ofNullable(call).ifPresentOrElse(this::accept, this::search));
        in.on(TFG5, () -> enter(State.S1)); // 10.2.2.4.5.4
    }

    private void waitingAfterRelease(Handlers in) {
        in.on(JOIN, action -> search()); // 10.2.2.4.5.6
        in.on(ANNOUNCEMENT, announced -> {
            // 10.2.2.4.5.7
            call = announced;
            ignore();
        });
        in.on(TFG1, () -> enter(State.S1)); // 10.2.2.4.5.8
    }

    /**
     * 10.2.2.4.4.2 and 10.2.2.4.6.1: the more urgent of two calls wins, and then the senior. Beyond the standard, an
     * announcement that loses or is out of date is answered like a probe, so that agreement takes no refresh interval.
     */
    private void compare(Call announced) {
        int seniority = Call.SENIORITY.compare(announced, requireNonNull(call));
        int urgency = announced.type().urgency().compareTo(type.current().urgency());
        if (seniority == 0) {
            type.announced(announced.type());
        }
        if (seniority == 0 && type.current().equals(announced.type())) {
            awaitTurnToAnnounce();
        } else if (seniority != 0 && (urgency > 0 || (urgency == 0 && seniority < 0))) {
            takePart(announced, false);
        } else {
            announceSoon();
        }
    }

    private void search() {
        enter(State.S2);
        line.tell(Kind.CALLING);
        probe();
        machine.start(TFG1);
    }

    private void probe() {
        member.send(MonpMessage.of(GROUP_CALL_PROBE));
        machine.start(TFG3);
    }

    private void accept(Call announced) {
        takePart(announced, false);
        if (announced.announcement().has(Element.CONFIRM_MODE)) {
            member.send(announcement()
                    .as(GROUP_CALL_ACCEPT)
                    .with(Element.SENDING_USER, member.user().id()));
        }
    }

    /** When two calls with the same media merge, the floor goes on as it was. */
    private void takePart(Call joined, boolean originating) {
        boolean sameMedia = floor != null && requireNonNull(call).session().equals(joined.session());
        if (!machine.isIn(State.S3)) {
            line.tell(Kind.CALL_STARTED, "group");
        }
        call = joined;
        confirmed.clear();
        enter(State.S3);
        machine.start(TFG6, member.leftOf(TFG6, joined.announcement().get(Element.START_TIME)));
        awaitTurnToAnnounce();
        type.established(joined.type());
        if (!sameMedia) {
            floor().ifPresent(Floor::close);
            floor = new OffNetworkFloor(
                    context,
                    member.user(),
                    line,
                    ports.join(joined.session()),
                    joined.session().options().queueing() ? member.group().queueSize() : 0);
            floor.established(originating);
        }
    }

    private void ignore() {
        if (floor != null) {
            call = new Call(announcement(), requireNonNull(call).session());
            line.button().settle(AccessResult.FAILED);
            floor.close();
            floor = null;
            line.button().spurtOver();
        }
        type.released();
        enter(State.S6);
        machine.start(TFG5);
    }

    private void announceSoon() {
        if (!probed) {
            probed = true;
            machine.start(TFG2, Duration.ofNanos(context.random().nextLong(Clock.SECOND / 12)));
        }
    }

    /** 10.2.2.4.1.1: between two thirds and four thirds of the refresh interval. */
    private void awaitTurnToAnnounce() {
        probed = false;
        long interval = requireNonNull(call).announcement().get(Element.REFRESH_INTERVAL_MILLIS) * Clock.MILLISECOND;
        machine.start(TFG2, Duration.ofNanos(context.random().nextLong(2 * interval / 3, 4 * interval / 3)));
    }

    private MonpMessage announcement() {
        return type.current().into(requireNonNull(call).announcement());
    }

    private Call newCall() {
        SessionDescription session = ports.describe(member.group().queueSize() > 0);
        MonpMessage announcement = new Change(
                        line.ownUrgency(), member.seconds(), member.user().id())
                .into(MonpMessage.of(GROUP_CALL_ANNOUNCEMENT))
                .with(Element.CALL_ID, context.random().nextLong(1 << 16))
                .with(
                        Element.REFRESH_INTERVAL_MILLIS,
                        Math.min(0xFFFF, context.timing().of(TFG2).toMillis()))
                .with(Element.START_TIME, member.seconds())
                .with(Element.SDP, session.encode(member.network().address(), 1))
                .with(Element.ORIGINATING_USER, member.user().id());
        return new Call(
                member.group().confirm() ? announcement.with(Element.CONFIRM_MODE, true) : announcement, session);
    }

    private void enter(State next) {
        machine.stopAllTimers();
        machine.enter(next);
        onStatus.run();
    }
}
