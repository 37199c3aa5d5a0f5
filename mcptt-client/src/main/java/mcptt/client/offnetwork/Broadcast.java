package mcptt.client.offnetwork;

import static java.util.Objects.requireNonNull;
import static mcptt.core.machine.StandardTimer.T203;
import static mcptt.core.machine.StandardTimer.TFB1;
import static mcptt.core.machine.StandardTimer.TFB2;
import static mcptt.core.machine.StandardTimer.TFB3;
import static mcptt.core.monp.MonpType.GROUP_CALL_BROADCAST;
import static mcptt.core.monp.MonpType.GROUP_CALL_BROADCAST_END;

import java.util.List;
import java.util.stream.Stream;
import mcptt.client.floor.BroadcastFloor;
import mcptt.client.floor.Floor;
import mcptt.client.floor.MediaPlane;
import mcptt.client.line.Action;
import mcptt.client.line.Line;
import mcptt.client.line.Line.Status;
import mcptt.client.line.Notice.Kind;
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
import org.jspecify.annotations.Nullable;

/** Broadcast group call control, TS 24.379 10.3. A broadcast has ports of its own, and leaves the group's call alone. */
final class Broadcast {
    private enum State implements StateName {
        B1("B1: start-stop", Status.IDLE),
        B2("B2: in-progress broadcast group call", Status.IN_CALL),
        B3("B3: pending user action", Status.RINGING),
        B4("B4: ignoring same call ID", Status.IDLE);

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

    private record Call(MonpMessage message, SessionDescription session) {
        boolean is(MonpMessage other) {
            return Stream.of(Element.CALL_ID, Element.ORIGINATING_USER)
                    .allMatch(element -> message.get(element).equals(other.get(element)));
        }

        String originator() {
            return message.get(Element.ORIGINATING_USER);
        }
    }

    private static final int PORT_OFFSET = 4;
    private static final Signal SILENCE = Signal.named("originator silent");
    private static final Event<Action> START = Event.named("user broadcasts");
    private static final Event<Action> ACCEPT = Event.named("user accepts");
    private static final Event<Action> LEAVE = Event.named("user leaves");
    private static final Event<Call> BROADCAST = Event.named(GROUP_CALL_BROADCAST.label());

    private final Member member;
    private final Line line;
    private final Runnable onStatus;
    private final UsualPorts ports;
    private final Machine<State> machine;
    private @Nullable Call call;
    private @Nullable Floor floor;

    Broadcast(Member member, Runnable onStatus) {
        this.member = member;
        this.line = member.line();
        this.onStatus = onStatus;
        this.ports = new UsualPorts(member, PORT_OFFSET);
        this.machine = new Machine<>(member.context(), "broadcast:" + line.name(), State.B1);
        startStop(machine.in(State.B1));
        inProgress(machine.in(State.B2));
        pendingUserAction(machine.in(State.B3));
        ignoring(machine.in(State.B4));
    }

    Status status() {
        return machine.state().status;
    }

    boolean isOwn() {
        return machine.isRunning(TFB2);
    }

    boolean start(Action action) {
        return machine.offer(START, action);
    }

    boolean accept(Action action) {
        return machine.offer(ACCEPT, action);
    }

    boolean leave(Action action) {
        return machine.offer(LEAVE, action);
    }

    void receive(MonpMessage message) throws MalformedException {
        if (message.type() == GROUP_CALL_BROADCAST) {
            machine.fire(BROADCAST, new Call(message, member.sessionIn(message)));
        } else if (call != null && call.is(message)) {
            machine.fire(GROUP_CALL_BROADCAST_END, message);
        }
    }

    private void startStop(Handlers in) {
        in.on(START, action -> originate()); // 10.3.2.4.1
        in.on(BROADCAST, this::consider); // 10.3.2.4.2
    }

    private void inProgress(Handlers in) {
        in.on(LEAVE, action -> end(State.B4)); // 10.3.2.4.6, 10.3.2.4.7
        in.on(GROUP_CALL_BROADCAST_END, end -> end(State.B1)); // 10.3.2.4.8
        in.on(TFB2, this::announce); // 10.3.2.4.9
        in.on(TFB1, () -> end(State.B1)); // 10.3.2.4.11
        // Beyond the standard: the end is sent once, and a listener who missed it would be kept quiet until TFB1.
        in.on(SILENCE, () -> end(State.B1));
        in.on(BROADCAST, again -> {
            if (requireNonNull(call).is(again.message())) {
                awaitOriginator();
            }
        });
    }

    private void pendingUserAction(Handlers in) {
        in.on(ACCEPT, action -> listen()); // 10.3.2.4.3
        in.on(LEAVE, action -> end(State.B4)); // 10.3.2.4.4
        in.on(TFB3, () -> end(State.B4)); // 10.3.2.4.5
        in.on(GROUP_CALL_BROADCAST_END, end -> end(State.B1)); // 10.3.2.4.8
    }

    private void ignoring(Handlers in) {
        in.on(START, action -> originate());
        in.on(GROUP_CALL_BROADCAST_END, end -> enter(State.B1)); // 10.3.2.4.8
        in.on(BROADCAST, announced -> {
            if (requireNonNull(call).is(announced.message())) { // 10.3.2.4.10
                machine.start(TFB1);
            } else {
                consider(announced);
            }
        });
        in.on(TFB1, () -> enter(State.B1)); // 10.3.2.4.11
    }

    private void originate() {
        SessionDescription session = ports.describe(false);
        call = new Call(
                MonpMessage.of(GROUP_CALL_BROADCAST)
                        .with(Element.CALL_ID, member.context().random().nextLong(1 << 16))
                        .with(Element.CALL_TYPE, Element.BROADCAST_GROUP_CALL)
                        .with(Element.ORIGINATING_USER, member.user().id())
                        .with(Element.SDP, session.encode(member.network().address(), 1)),
                session);
        Floor own = takePart();
        announce();
        own.pressed();
    }

    private void announce() {
        member.send(requireNonNull(call).message());
        machine.start(TFB2);
    }

    private void consider(Call announced) {
        call = announced;
        if (member.answersManually()) {
            enter(State.B3);
            machine.start(TFB3);
            line.tell(Kind.INCOMING, "broadcast", SipUris.name(announced.originator()));
        } else {
            listen();
        }
    }

    private void listen() {
        takePart();
        awaitOriginator();
        line.tell(Kind.TALKING, List.of(SipUris.name(requireNonNull(call).originator())));
    }

    private Floor takePart() {
        MediaPlane media = ports.join(requireNonNull(call).session());
        enter(State.B2);
        machine.start(TFB1);
        line.tell(Kind.CALL_STARTED, "broadcast");
        floor = new BroadcastFloor(member.context(), member.user(), line, media, this::awaitOriginator);
        return floor;
    }

    private void awaitOriginator() {
        machine.start(SILENCE, member.context().timing().of(T203));
    }

    /** The originator ends the call for all, and has nothing to ignore afterwards. */
    private void end(State asListener) {
        boolean own = isOwn();
        if (floor != null) {
            floor.close();
            floor = null;
            line.tell(Kind.IDLE);
        }
        if (own) {
            member.send(requireNonNull(call).message().as(GROUP_CALL_BROADCAST_END));
        }
        enter(own ? State.B1 : asListener);
        if (machine.isIn(State.B4)) {
            machine.start(TFB1);
        }
    }

    private void enter(State next) {
        machine.stopAllTimers();
        machine.enter(next);
        onStatus.run();
    }
}
