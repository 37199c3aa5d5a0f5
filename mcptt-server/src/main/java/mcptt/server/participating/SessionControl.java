package mcptt.server.participating;

import static java.util.Objects.requireNonNull;
import static mcptt.core.floor.FloorMessageType.ACKNOWLEDGEMENT;
import static mcptt.core.floor.FloorMessageType.DISCONNECT;
import static mcptt.core.machine.StandardCounter.C55;
import static mcptt.core.machine.StandardCounter.C56;
import static mcptt.core.machine.StandardTimer.T55;
import static mcptt.core.machine.StandardTimer.T56;

import java.util.Optional;
import java.util.function.Consumer;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.SessionIdentity;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.StateName;
import mcptt.core.sip.SipUris;
import mcptt.server.homing.Refusal;
import org.jspecify.annotations.Nullable;

/** Pre-established session call control (MCPC) at the server, TS 24.380 9.3.2: which call is using the session. */
final class SessionControl {
    private enum State implements StateName {
        NOT_IN_USE("G: Pre-established session not in use"),
        IN_USE("G: Pre-established session in use"),
        RELEASING("G: Call releasing");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    private static final SessionIdentity NO_CALL = new SessionIdentity(0, "");
    private static final Event<PreEstablishedLeg> TAKE = Event.named("call set-up");
    private static final Event<String> RELEASE = Event.named("call released");
    private static final Signal FREE = Signal.named("call left");

    private final Machine<State> machine;
    private final Consumer<FloorMessage> toClient;
    private final Runnable onOutOfStep;
    private final int ssrc;
    private @Nullable PreEstablishedLeg leg;
    private @Nullable FloorMessage repeated;
    private SessionIdentity call = NO_CALL;

    /** An Acknowledgement does not say what it is for, so one that may be a Connect's does not end a release. */
    private boolean connectUnanswered;

    /** Makes a control that reports when the client may think itself in a call that is over. */
    SessionControl(Context context, String userId, int ssrc, Consumer<FloorMessage> toClient, Runnable onOutOfStep) {
        this.onOutOfStep = onOutOfStep;
        this.machine = new Machine<>(context, "pre-established:" + SipUris.user(userId), State.NOT_IN_USE);
        this.toClient = toClient;
        this.ssrc = ssrc;
        machine.inAnyState(FREE, () -> enter(State.NOT_IN_USE));
        notInUse(machine.in(State.NOT_IN_USE));
        inUse(machine.in(State.IN_USE));
        releasing(machine.in(State.RELEASING));
    }

    Optional<PreEstablishedLeg> leg() {
        return Optional.ofNullable(leg);
    }

    /** Whether a call can be offered. While a Disconnect is out, its Acknowledgement could be taken for a Connect's. */
    boolean isFree() {
        return machine.isIn(State.NOT_IN_USE);
    }

    /** Whether the session is in use for a call, which a client that has no Connect yet names by its target. */
    boolean carries(String sessionIdentity) {
        return leg != null && (call.uri().equals(sessionIdentity) || leg.target.equals(sessionIdentity));
    }

    void take(PreEstablishedLeg user) {
        machine.fire(TAKE, user);
    }

    FloorMessage message(FloorMessageType type) {
        return FloorMessage.of(type, ssrc).askingForAck();
    }

    void connect(FloorMessage connect) {
        call = connect.get(Field.SESSION_IDENTITY).orElseThrow();
        machine.reset(C55);
        send(connect, T55);
    }

    /** For a client that asks for the call that it is in. */
    void repeatConnect() {
        if (!call.equals(NO_CALL)) {
            connect(requireNonNull(repeated));
        }
    }

    /** Ends the call at the client too, with the text of a warning or the empty string. */
    void disconnect(String warning) {
        machine.fire(RELEASE, warning);
    }

    /** The client knows already that the call is over. */
    void free() {
        machine.fire(FREE);
    }

    void receive(FloorMessage message) {
        machine.fire(message.type(), message);
    }

    /** 9.3.2.3. */
    private void notInUse(Handlers in) {
        in.on(TAKE, this::use);
        // Beyond the standard: a client that asks for the floor has missed every Disconnect.
        in.on(FloorMessageType.FLOOR_REQUEST, request -> {
            call = NO_CALL;
            release("");
        });
    }

    /** 9.3.2.4. */
    private void inUse(Handlers in) {
        in.on(ACKNOWLEDGEMENT, acknowledgement -> {
            if (!machine.isRunning(T55)) {
                return;
            }
            machine.stop(T55);
            PreEstablishedLeg answered = requireNonNull(leg);
            int code = acknowledgement.get(Field.REASON_CODE).orElse(Field.ACCEPTED);
            if (code == Field.ACCEPTED) {
                answered.connected();
            } else {
                release("");
                answered.lost(code == Field.BUSY ? Refusal.BUSY : Refusal.DECLINED);
                if (code == Field.BUSY) {
                    onOutOfStep.run();
                }
            }
        });
        in.on(T55, () -> {
            if (machine.tryAgain(C55)) {
                send(requireNonNull(repeated), T55);
            } else {
                requireNonNull(leg).abort();
            }
        });
        in.on(RELEASE, this::release);
    }

    /** 9.3.2.5. */
    private void releasing(Handlers in) {
        in.on(TAKE, this::use);
        in.on(ACKNOWLEDGEMENT, acknowledgement -> {
            if (!connectUnanswered) {
                enter(State.NOT_IN_USE);
            }
        });
        in.on(T56, () -> {
            connectUnanswered = false;
            if (machine.tryAgain(C56)) {
                send(requireNonNull(repeated), T56);
            } else {
                onOutOfStep.run();
            }
        });
    }

    private void use(PreEstablishedLeg user) {
        enter(State.IN_USE);
        leg = user;
        call = NO_CALL;
    }

    private void release(String warning) {
        connectUnanswered = machine.isRunning(T55);
        enter(State.RELEASING);
        FloorMessage disconnect = message(DISCONNECT).with(Field.SESSION_IDENTITY, call);
        machine.reset(C56);
        send(warning.isEmpty() ? disconnect : disconnect.with(Field.WARNING_TEXT, warning), T56);
    }

    private void send(FloorMessage message, StandardTimer timer) {
        repeated = message;
        toClient.accept(message);
        machine.start(timer);
    }

    private void enter(State next) {
        leg = null;
        machine.stopAllTimers();
        machine.enter(next);
    }
}
