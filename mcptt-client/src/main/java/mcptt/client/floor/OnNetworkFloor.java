package mcptt.client.floor;

import static mcptt.core.floor.FloorMessageType.FLOOR_ACK;
import static mcptt.core.floor.FloorMessageType.FLOOR_DENY;
import static mcptt.core.floor.FloorMessageType.FLOOR_GRANTED;
import static mcptt.core.floor.FloorMessageType.FLOOR_IDLE;
import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE;
import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE_MULTI_TALKER;
import static mcptt.core.floor.FloorMessageType.FLOOR_REQUEST;
import static mcptt.core.floor.FloorMessageType.FLOOR_REVOKE;
import static mcptt.core.floor.FloorMessageType.FLOOR_REVOKE_REQUEST;
import static mcptt.core.floor.FloorMessageType.FLOOR_TAKEN;
import static mcptt.core.floor.FloorMessageType.MEDIA_FLOW_CONTROL;
import static mcptt.core.floor.FloorMessageType.QUEUED_FLOOR_REQUESTS;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_INFO;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_REQUEST;
import static mcptt.core.machine.StandardCounter.C100;
import static mcptt.core.machine.StandardCounter.C101;
import static mcptt.core.machine.StandardCounter.C104;
import static mcptt.core.machine.StandardTimer.T100;
import static mcptt.core.machine.StandardTimer.T101;
import static mcptt.core.machine.StandardTimer.T103;
import static mcptt.core.machine.StandardTimer.T104;
import static mcptt.core.machine.StandardTimer.T132;
import static mcptt.core.machine.StandardTimer.T134;
import static mcptt.core.rtp.RtpPacket.RTP_MEDIA;

import java.util.ArrayList;
import java.util.List;
import mcptt.client.line.Action;
import mcptt.client.line.Button;
import mcptt.client.line.Line;
import mcptt.client.line.Notice.Kind;
import mcptt.client.profile.UserProfile;
import mcptt.client.profile.UserProfile.Preference;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FloorIndicator;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.trace.AccessResult;

/** The on-network floor participant, TS 24.380 6.2.4. */
public final class OnNetworkFloor implements Floor {
    private enum State implements StateName {
        START_STOP("Start-stop"),
        HAS_NO_PERMISSION("U: has no permission"),
        PENDING_REQUEST("U: pending Request"),
        HAS_PERMISSION("U: has permission"),
        PENDING_RELEASE("U: pending Release"),
        QUEUED("U: queued");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    private static final Signal PRESS = Signal.named("PTT pressed");
    private static final Signal RELEASE = Signal.named("PTT released");
    private static final Signal ACCEPT = Signal.named("grant accepted");
    private static final Signal ASK_POSITION = Signal.named("position wanted");
    private static final Signal CALL_RELEASED = Signal.named("call released");
    private static final Event<FloorOptions> CALL_ESTABLISHED = Event.named("call established");

    private final UserProfile user;
    private final Line line;
    private final Button button;
    private final MediaPlane media;
    private final Runnable onUnanswered;
    private final FloorDisplay display;
    private final Machine<State> machine;
    private final List<FloorMessage> early = new ArrayList<>();
    private int priority;
    private boolean queueing;
    private boolean broadcast;
    private boolean serverWantsAcks;

    /** Makes the floor control of one call, which reports when the server does not answer. */
    public OnNetworkFloor(Context context, UserProfile user, Line line, MediaPlane media, Runnable onUnanswered) {
        this.user = user;
        this.line = line;
        this.button = line.button();
        this.media = media;
        this.onUnanswered = onUnanswered;
        this.display = new FloorDisplay(line);
        this.priority = user.onNetworkPriority();
        this.machine = new Machine<>(context, "floor-participant:" + line.name(), State.START_STOP);
        startStop(machine.in(State.START_STOP));
        hasNoPermission(inCall(State.HAS_NO_PERMISSION));
        pendingRequest(inCall(State.PENDING_REQUEST));
        hasPermission(inCall(State.HAS_PERMISSION));
        pendingRelease(inCall(State.PENDING_RELEASE));
        queued(inCall(State.QUEUED));
        machine.inAnyState(CALL_RELEASED, () -> {
            // 6.2.4.7.2
            media.detach();
            machine.stopAllTimers();
            machine.enter(State.START_STOP);
        });
        media.attach(line, this);
    }

    /** Starts floor control, given the options in the SDP answer, whoever sent that. */
    public void established(FloorOptions agreed, boolean isBroadcast) {
        priority = Math.min(priority, agreed.priority().orElse(priority));
        queueing = agreed.queueing();
        broadcast = isBroadcast;
        agreed.rtpSsrc().ifPresent(media::useSsrc);
        machine.fire(CALL_ESTABLISHED, agreed);
        early.forEach(this::receive); // 6.2.4.2.2
        early.clear();
    }

    @Override
    public void pressed() {
        machine.fire(PRESS);
    }

    @Override
    public void released() {
        machine.fire(RELEASE);
    }

    @Override
    public boolean perform(Action action) {
        switch (action.verb()) {
            case POSITION, ACCEPT -> {
                boolean possible =
                        machine.isIn(State.QUEUED) && machine.isRunning(T132) == (action.verb() == Action.Verb.ACCEPT);
                machine.fire(action.verb() == Action.Verb.ACCEPT ? ACCEPT : ASK_POSITION);
                return possible;
            }
            case MUTE -> media.send(message(MEDIA_FLOW_CONTROL).with(Field.MEDIA_FLOW, 0));
            case UNMUTE -> media.send(message(MEDIA_FLOW_CONTROL).with(Field.MEDIA_FLOW, Field.RESUME));
            case REVOKE ->
                media.send(message(FLOOR_REVOKE_REQUEST)
                        .with(Field.REVOKED_USER_ID, action.user().orElseThrow()));
            case CLEAR_QUEUE -> {
                FloorMessage request =
                        message(QUEUED_FLOOR_REQUESTS).with(Field.QUEUED_REQUESTS_PURPOSE, Field.CANCEL_REQUEST);
                media.send(action.user()
                        .map(id -> request.with(Field.QUEUED_USERS, List.of(id)))
                        .orElse(request));
                machine.start(T134);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        machine.fire(CALL_RELEASED);
    }

    /** Messages that overtake the 200 OK are kept until it comes. */
    @Override
    public void receive(FloorMessage message) {
        if (machine.isIn(State.START_STOP)) {
            early.add(message);
            early.subList(0, Math.max(0, early.size() - 4)).clear();
            return;
        }
        if (message.asksForAck()) {
            serverWantsAcks = true;
            media.send(message.acknowledgement(media.ssrc(), Field.FROM_PARTICIPANT));
        }
        if (message.type() == FLOOR_TAKEN
                || message.type() == FLOOR_IDLE
                || message.type() == FLOOR_RELEASE_MULTI_TALKER) {
            display.follow(message);
        }
        machine.fire(message.type(), message);
    }

    @Override
    public void receive(RtpPacket packet) {
        machine.fire(RTP_MEDIA, packet);
    }

    /** What holds in every state of a call. A talker hears voice too, under a dual floor or with several talkers. */
    private Handlers inCall(State state) {
        Handlers in = machine.in(state);
        in.on(RTP_MEDIA, packet -> {
            // 6.2.4.3.4, 6.2.4.4.7, 6.2.4.9.2
            media.play(packet);
            machine.start(T103);
        });
        in.on(QUEUED_FLOOR_REQUESTS, this::aboutQueuedRequests);
        in.on(T134, () -> line.tell(Kind.QUEUE_CLEARED, "no answer"));
        return in;
    }

    /** 6.2.4.2. While the INVITE is out, the button alone remembers the press. */
    private void startStop(Handlers in) {
        in.on(CALL_ESTABLISHED, agreed -> {
            if (!agreed.implicitRequest()) { // 6.2.4.2.3
                rest();
            } else if (!button.isWaiting()) {
                release();
            } else if (agreed.granted()) {
                talk(AccessResult.IMMEDIATE);
            } else {
                awaitGrant();
            }
        });
    }

    /** 6.2.4.3. */
    private void hasNoPermission(Handlers in) {
        in.on(PRESS, this::request); // 6.2.4.3.5
        in.on(T103, () -> display.show(List.of())); // 6.2.4.3.6
        in.on(FLOOR_TAKEN, taken -> machine.start(T103)); // 6.2.4.3.3
        in.on(FLOOR_IDLE, idle -> machine.stop(T103)); // 6.2.4.3.2
    }

    /** 6.2.4.4. */
    private void pendingRequest(Handlers in) {
        in.on(FLOOR_GRANTED, grant -> {
            // 6.2.4.4.2
            grant.get(Field.SSRC).ifPresent(media::useSsrc);
            talk(AccessResult.IMMEDIATE);
        });
        in.on(FLOOR_DENY, this::denied); // 6.2.4.4.4
        in.on(T101, () -> {
            if (machine.tryAgain(C101)) { // 6.2.4.4.5
                sendRequest();
                machine.start(T101);
            } else { // 6.2.4.4.6
                fail("the server did not answer");
                onUnanswered.run();
            }
        });
        in.on(RELEASE, this::release); // 6.2.4.4.8
        in.on(QUEUE_POSITION_INFO, info -> {
            // 6.2.4.4.9
            if (!isNotQueued(info)) {
                enter(State.QUEUED);
                placed(info);
            }
        });
    }

    /** 6.2.4.5. */
    private void hasPermission(Handlers in) {
        in.on(RELEASE, this::release); // 6.2.4.5.3
        in.on(FLOOR_REVOKE, revoke -> {
            // 6.2.4.5.4
            release();
            display.revoked(revoke);
            button.spurtOver();
        });
    }

    /** 6.2.4.6. The standard has no press here. One that comes meanwhile is served when the state ends. */
    private void pendingRelease(Handlers in) {
        in.on(T100, () -> {
            if (machine.tryAgain(C100)) { // 6.2.4.6.2
                sendRelease();
            } else { // 6.2.4.6.3
                rest();
            }
        });
        in.on(FLOOR_IDLE, idle -> rest()); // 6.2.4.6.4
        in.on(FLOOR_TAKEN, taken -> rest()); // 6.2.4.6.5
        in.on(FLOOR_ACK, ack -> rest());
        in.on(
                FLOOR_RELEASE_MULTI_TALKER,
                ended -> ended.get(Field.USER_ID).filter(user.id()::equals).ifPresent(own -> rest()));
    }

    /** 6.2.4.9. The user holds the button while they wait, so unless they prefer to confirm, a grant is taken at once. */
    private void queued(Handlers in) {
        in.on(QUEUE_POSITION_INFO, this::placed); // 6.2.4.9.3
        in.on(FLOOR_GRANTED, grant -> {
            // 6.2.4.9.4
            grant.get(Field.SSRC).ifPresent(media::useSsrc);
            if (!user.prefers(Preference.CONFIRM_GRANT)) {
                talk(AccessResult.QUEUED);
            } else if (!machine.isRunning(T132)) {
                machine.stop(T104);
                machine.start(T132);
                line.tell(Kind.OFFERED);
            }
        });
        in.on(FLOOR_DENY, this::denied); // 6.2.4.9.5
        in.on(RELEASE, this::release); // 6.2.4.9.6
        in.on(FLOOR_IDLE, idle -> {
            // 6.2.4.9.8
            if (!FloorIndicator.isSet(FloorIndicator.DUAL_FLOOR, idle)) {
                fail("the place in the queue was lost");
            }
        });
        in.on(ASK_POSITION, () -> {
            // 6.2.4.9.9
            machine.reset(C104);
            askPosition();
        });
        in.on(T104, () -> {
            if (machine.tryAgain(C104)) { // 6.2.4.9.10
                askPosition();
            } else { // 6.2.4.9.11
                giveBack("the server did not answer");
            }
        });
        in.on(ACCEPT, () -> {
            // 6.2.4.9.12
            if (machine.isRunning(T132)) {
                talk(AccessResult.QUEUED);
            }
        });
        in.on(T132, () -> giveBack("the grant was not accepted in time")); // 6.2.4.9.13
    }

    private void aboutQueuedRequests(FloorMessage message) {
        int purpose = message.get(Field.QUEUED_REQUESTS_PURPOSE).orElse(Field.CANCEL_REQUEST);
        if (purpose == Field.CANCEL_RESULT && machine.isRunning(T134)) {
            machine.stop(T134);
            display.queueCleared(message);
        } else if (purpose == Field.CANCEL_NOTIFICATION && machine.isIn(State.QUEUED)) {
            line.tell(Kind.FAILED, "the request was taken out of the queue");
            giveUp(AccessResult.DENIED);
        }
    }

    private void placed(FloorMessage info) {
        machine.stop(T104);
        if (isNotQueued(info)) {
            fail("the place in the queue was lost");
        } else {
            line.tell(
                    Kind.QUEUED,
                    info.get(Field.QUEUE_INFO).map(QueueInfo::position).orElse(QueueInfo.UNDISCLOSED));
        }
    }

    private static boolean isNotQueued(FloorMessage info) {
        return info.get(Field.QUEUE_INFO)
                .filter(place -> place.position() == QueueInfo.NOT_QUEUED.position())
                .isPresent();
    }

    private void request() {
        sendRequest();
        awaitGrant();
    }

    private void awaitGrant() {
        enter(State.PENDING_REQUEST);
        machine.reset(C101);
        machine.start(T101);
    }

    private void talk(AccessResult result) {
        enter(State.HAS_PERMISSION);
        button.settle(result);
        display.granted(user.id());
        media.startTalking();
    }

    private void denied(FloorMessage deny) {
        display.denied(deny);
        giveUp(AccessResult.DENIED);
    }

    private void fail(String reason) {
        line.tell(Kind.FAILED, reason);
        giveUp(AccessResult.FAILED);
    }

    private void giveBack(String reason) {
        release();
        line.tell(Kind.FAILED, reason);
        button.settle(AccessResult.FAILED);
        button.spurtOver();
    }

    private void giveUp(AccessResult result) {
        enter(State.HAS_NO_PERMISSION);
        button.settle(result);
        button.spurtOver();
    }

    private void release() {
        media.stopTalking();
        enter(State.PENDING_RELEASE);
        machine.reset(C100);
        sendRelease();
    }

    private void rest() {
        enter(State.HAS_NO_PERMISSION);
        if (button.isWaiting()) {
            request();
        }
    }

    private void sendRequest() {
        media.send(withIndicator(
                FloorDisplay.namingOriginator(message(FLOOR_REQUEST).with(Field.PRIORITY, priority), line)));
    }

    private void sendRelease() {
        media.send(withIndicator(message(FLOOR_RELEASE)));
        machine.start(T100);
    }

    private void askPosition() {
        media.send(message(QUEUE_POSITION_REQUEST));
        machine.start(T104);
    }

    /** A server that asks for acknowledgements is asked for them too. */
    private FloorMessage message(FloorMessageType type) {
        FloorMessage message = FloorMessage.of(type, media.ssrc());
        return serverWantsAcks ? message.askingForAck() : message;
    }

    private FloorMessage withIndicator(FloorMessage message) {
        return message.with(Field.FLOOR_INDICATOR, FloorIndicator.of(line.urgency(), broadcast, queueing));
    }

    private void enter(State next) {
        List.of(T100, T101, T104, T132).forEach(machine::stop);
        machine.enter(next);
    }
}
