package mcptt.client.offnetwork;

import static java.util.Objects.requireNonNull;
import static mcptt.core.machine.StandardCounter.CFP1;
import static mcptt.core.machine.StandardCounter.CFP6;
import static mcptt.core.machine.StandardTimer.TFP1;
import static mcptt.core.machine.StandardTimer.TFP6;
import static mcptt.core.machine.StandardTimer.TFP8;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_ACCEPT;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_REJECT;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_SETUP_REQUEST;
import static mcptt.core.monp.MonpType.PRIVATE_EMERGENCY_CALL_CANCEL;
import static mcptt.core.monp.MonpType.PRIVATE_EMERGENCY_CALL_CANCEL_ACK;

import java.util.function.Consumer;
import mcptt.client.line.Action;
import mcptt.client.line.Line;
import mcptt.client.line.Notice;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.StateName;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpMessage;
import mcptt.core.sip.SipUris;
import org.jspecify.annotations.Nullable;

/** Call type control of an off-network private call, TS 24.379 11.2.3. */
final class PrivateCallType {
    private enum State implements StateName {
        Q0("Q0: waiting for the call to be established"),
        Q1("Q1: in-progress private call"),
        Q2("Q2: in-progress emergency private call");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /**
     * An established call.
     *
     * @param own a message with the call's identifier, its two users and our SDP
     */
    record Call(Line line, MonpMessage own, boolean emergency, String caller) {}

    private static final Signal RELEASED = Signal.named("call released");
    private static final Event<Call> ESTABLISHED = Event.named("call established");
    private static final Event<Action> UPGRADE = Event.named("user upgrades");
    private static final Event<Action> DOWNGRADE = Event.named("user downgrades");

    private final String ownId;
    private final String peerId;
    private final Consumer<MonpMessage> toPeer;
    private final Runnable onPeerLost;
    private final Machine<State> machine;
    private final Repeater repeater;
    private @Nullable Call call;

    PrivateCallType(Context context, String ownId, String peerId, Consumer<MonpMessage> toPeer, Runnable onPeerLost) {
        this.onPeerLost = onPeerLost;
        this.ownId = ownId;
        this.peerId = peerId;
        this.toPeer = toPeer;
        this.machine = new Machine<>(context, "private-call-type:@" + SipUris.name(peerId), State.Q0);
        this.repeater = new Repeater(context.timing(), machine, toPeer);
        machine.in(State.Q0).on(ESTABLISHED, established -> {
            // 11.2.3.4.3, 11.2.3.4.4
            call = established;
            become(established.emergency() ? State.Q2 : State.Q1, established.caller());
        });
        normal(inCall(State.Q1));
        emergency(inCall(State.Q2));
    }

    void established(Call established) {
        machine.fire(ESTABLISHED, established);
    }

    void released() {
        machine.fire(RELEASED);
    }

    boolean perform(Action action) {
        return machine.offer(action.verb() == Action.Verb.EMERGENCY ? UPGRADE : DOWNGRADE, action);
    }

    void receive(MonpMessage message) {
        machine.fire(message.type(), message);
    }

    private Handlers inCall(State state) {
        Handlers in = machine.in(state);
        in.on(PRIVATE_CALL_SETUP_REQUEST, request -> {
            // 11.2.3.4.5.6
            if (request.get(Element.CALL_TYPE) == Element.EMERGENCY_PRIVATE_CALL) {
                toPeer.accept(own().as(PRIVATE_CALL_ACCEPT));
                become(State.Q2, peerId);
            }
        });
        in.on(PRIVATE_EMERGENCY_CALL_CANCEL, cancel -> {
            // 11.2.3.4.6.5
            toPeer.accept(own().as(PRIVATE_EMERGENCY_CALL_CANCEL_ACK));
            become(State.Q1, peerId);
        });
        in.on(RELEASED, () -> {
            // 11.2.3.4.7
            call = null;
            machine.stopAllTimers();
            machine.enter(State.Q0);
        });
        return in;
    }

    private void normal(Handlers in) {
        in.on(UPGRADE, action -> {
            // 11.2.3.4.5.1
            become(State.Q2, ownId);
            repeater.begin(
                    own().as(PRIVATE_CALL_SETUP_REQUEST)
                            .with(Element.COMMENCEMENT_MODE, 0L)
                            .with(Element.CALL_TYPE, Element.EMERGENCY_PRIVATE_CALL),
                    TFP1,
                    CFP1);
        });
        in.on(TFP6, () -> repeatOrGiveUp(TFP6)); // 11.2.3.4.6.2, 11.2.3.4.6.4
        in.on(PRIVATE_EMERGENCY_CALL_CANCEL_ACK, ack -> machine.stop(TFP6)); // 11.2.3.4.6.3
    }

    private void emergency(Handlers in) {
        in.on(TFP1, () -> repeatOrGiveUp(TFP1)); // 11.2.3.4.5.2, 11.2.3.4.5.5
        in.on(PRIVATE_CALL_ACCEPT, accept -> machine.stop(TFP1)); // 11.2.3.4.5.3
        in.on(PRIVATE_CALL_REJECT, reject -> fallBack()); // 11.2.3.4.5.4
        in.on(DOWNGRADE, action -> {
            // 11.2.3.4.6.1
            become(State.Q1, ownId);
            repeater.begin(own().as(PRIVATE_EMERGENCY_CALL_CANCEL), TFP6, CFP6);
        });
        in.on(TFP8, () -> become(State.Q1, ownId)); // 11.2.3.4.6.6
    }

    private void repeatOrGiveUp(StandardTimer timer) {
        if (!repeater.again(timer)) {
            onPeerLost.run();
        }
    }

    private void fallBack() {
        requireNonNull(call).line().tell(Notice.Kind.REFUSED, 488, "the other user refused the emergency");
        become(State.Q1, peerId);
    }

    private void become(State next, String byUser) {
        machine.stopAllTimers();
        machine.enter(next);
        if (next == State.Q2) {
            machine.start(TFP8);
        }
        requireNonNull(call).line().setUrgency(next == State.Q2 ? Urgency.EMERGENCY : Urgency.NORMAL, byUser);
    }

    private MonpMessage own() {
        return requireNonNull(call).own();
    }
}
