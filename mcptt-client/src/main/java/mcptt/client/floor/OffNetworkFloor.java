package mcptt.client.floor;

import static mcptt.client.floor.OffNetworkState.HAS_NO_PERMISSION;
import static mcptt.client.floor.OffNetworkState.PENDING_REQUEST;
import static mcptt.client.floor.OffNetworkState.QUEUED;
import static mcptt.client.floor.OffNetworkState.SILENCE;
import static mcptt.client.floor.OffNetworkState.START_STOP;
import static mcptt.core.floor.FloorMessageType.FLOOR_DENY;
import static mcptt.core.floor.FloorMessageType.FLOOR_GRANTED;
import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE;
import static mcptt.core.floor.FloorMessageType.FLOOR_REQUEST;
import static mcptt.core.floor.FloorMessageType.FLOOR_TAKEN;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_INFO;
import static mcptt.core.machine.StandardCounter.C201;
import static mcptt.core.machine.StandardCounter.C204;
import static mcptt.core.machine.StandardTimer.T201;
import static mcptt.core.machine.StandardTimer.T203;
import static mcptt.core.machine.StandardTimer.T204;
import static mcptt.core.machine.StandardTimer.T207;
import static mcptt.core.machine.StandardTimer.T230;
import static mcptt.core.machine.StandardTimer.T233;
import static mcptt.core.rtp.RtpPacket.RTP_MEDIA;

import java.util.List;
import mcptt.client.line.Action;
import mcptt.client.line.Button;
import mcptt.client.line.Line;
import mcptt.client.line.Notice.Kind;
import mcptt.client.profile.UserProfile;
import mcptt.client.profile.UserProfile.Preference;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FloorMessage;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StandardTimer;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.trace.AccessResult;

/** The off-network floor participant, TS 24.380 7.2.3. Whoever talks arbitrates, and a request that nobody answers succeeds. The two states of the arbitrator are in {@link OffNetworkTalker}. */
public final class OffNetworkFloor implements Floor {
    private static final Signal PRESS = Signal.named("PTT pressed");
    static final Signal RELEASE = Signal.named("PTT released");
    private static final Signal CALL_STARTED = Signal.named("call started");
    private static final Signal CALL_JOINED = Signal.named("call joined");
    private static final Signal CALL_RELEASED = Signal.named("call released");
    private static final Event<Action> ASK_POSITION = Event.named("position wanted");
    private static final Event<Action> ACCEPT = Event.named("grant accepted");

    final Machine<OffNetworkState> machine;
    final Line line;
    final MediaPlane media;
    final OffNetworkMessages messages;
    final OffNetworkQueue queue;
    final FloorDisplay display;
    final KnownArbitrator arbitrator = new KnownArbitrator();

    private final UserProfile user;
    private final Button button;
    private final OffNetworkTalker talker;

    /** Makes the floor control of one call. A queue size of 0 turns queueing off. */
    public OffNetworkFloor(Context context, UserProfile user, Line line, MediaPlane media, int queueSize) {
        this.user = user;
        this.line = line;
        this.button = line.button();
        this.media = media;
        this.messages = new OffNetworkMessages(context.timing(), user, line, media.ssrc(), queueSize > 0, false);
        this.queue = new OffNetworkQueue(messages, media, queueSize);
        this.display = new FloorDisplay(line);

        this.machine = new Machine<>(context, "floor-participant:" + line.name(), START_STOP);
        this.talker = new OffNetworkTalker(this, user.id(), context.timing().of(T207));
        machine.inAnyState(CALL_RELEASED, () -> {
            // 7.2.3.9.2. The user lets go first, so that the others need not wait for T203.
            released();
            enter(START_STOP);
        });
        startStop(machine.in(START_STOP));
        silence(machine.in(SILENCE));
        hasNoPermission(machine.in(HAS_NO_PERMISSION));

        pendingRequest(machine.in(PENDING_REQUEST));

        queued(machine.in(QUEUED));
        media.attach(line, this);
    }

    /** Starts floor control. The originator of a call has the floor, if they still want it. */
    public void established(boolean originating) {
        machine.fire(originating && button.isWaiting() ? CALL_STARTED : CALL_JOINED);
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
        return action.verb() == (machine.isRunning(T233) ? Action.Verb.ACCEPT : Action.Verb.POSITION)
                && machine.offer(machine.isRunning(T233) ? ACCEPT : ASK_POSITION, action);
    }

    @Override
    public void close() {
        machine.fire(CALL_RELEASED);
        media.close();
    }

    @Override
    public void receive(FloorMessage message) {
        machine.fire(message.type(), message);
    }

    @Override
    public void receive(RtpPacket packet) {
        machine.fire(RTP_MEDIA, packet);
    }

    /** 7.2.3.2. */
    private void startStop(Handlers in) {
        in.on(CALL_STARTED, () -> {
            // 7.2.3.2.2
            queue.sendGrant(messages.ownRequest());
            talker.talk(AccessResult.IMMEDIATE);
        });
        in.on(CALL_JOINED, this::enterSilence); // 7.2.3.2.3
        nobodyTalks(in); // 7.2.3.2.5 to 7.2.3.2.8
    }

    /** 7.2.3.3. */
    private void silence(Handlers in) {
        nobodyTalks(in); // 7.2.3.3.2 to 7.2.3.3.6
        in.on(T230, () -> enter(START_STOP)); // 7.2.3.3.7
    }

    private void nobodyTalks(Handlers in) {
        in.on(PRESS, this::request);
        in.on(RTP_MEDIA, packet -> {
            hear(packet);
            display.show(List.of(FloorDisplay.UNKNOWN_USER));
            listen();
        });
        in.on(FLOOR_GRANTED, granted -> {
            if (followHandOver(granted)) {
                listen();
            }
        });
        in.on(FLOOR_TAKEN, taken -> {
            follow(taken);
            listen();
        });
    }

    /** 7.2.3.4. */
    private void hasNoPermission(Handlers in) {
        in.on(PRESS, this::request); // 7.2.3.4.2
        in.on(FLOOR_RELEASE, this::noteRelease); // 7.2.3.4.3
        in.on(T203, this::enterSilence); // 7.2.3.4.4
        in.on(FLOOR_GRANTED, this::followHandOver); // 7.2.3.4.5
        in.on(RTP_MEDIA, this::hear); // 7.2.3.4.6
        // Beyond the standard: if the last talker's Floor Release was lost, the next would go unheard until T203.
        in.on(FLOOR_TAKEN, this::follow);
    }

    /** 7.2.3.6. */
    private void pendingRequest(Handlers in) {
        in.on(RTP_MEDIA, packet -> {
            // 7.2.3.6.2
            if (hear(packet)) {
                machine.reset(C201);
            }
        });
        in.on(QUEUE_POSITION_INFO, this::placed); // 7.2.3.6.3
        in.on(FLOOR_DENY, this::denied); // 7.2.3.6.4
        in.on(RELEASE, () -> {
            // 7.2.3.6.5
            media.send(messages.release());
            enterSilence();
        });
        in.on(T201, () -> {
            if (machine.tryAgain(C201)) { // 7.2.3.6.9
                media.send(messages.request());
                machine.start(T201);
            } else { // 7.2.3.6.6
                queue.clear();
                media.send(messages.taken());
                talker.talk(AccessResult.IMMEDIATE);
            }
        });
        in.on(FLOOR_GRANTED, granted -> {
            if (isMine(granted)) { // 7.2.3.6.7
                talker.talk(AccessResult.IMMEDIATE);
            } else if (followHandOver(granted)) { // 7.2.3.6.8
                countAfresh();
            }
        });
        in.on(FLOOR_REQUEST, rival -> {
            // 7.2.3.6.10
            if (messages.isOutrankedBy(rival)) {
                countAfresh();
            }
        });
        in.on(FLOOR_TAKEN, taken -> {
            // 7.2.3.6.11
            follow(taken);
            countAfresh();
        });
    }

    /** 7.2.3.8. The user holds the button while they wait, so unless they prefer to confirm, a grant is taken at once. */
    private void queued(Handlers in) {
        in.on(RTP_MEDIA, this::hear); // 7.2.3.8.2
        in.on(QUEUE_POSITION_INFO, this::placed); // 7.2.3.8.3
        in.on(FLOOR_DENY, this::denied); // 7.2.3.8.4
        in.on(RELEASE, () -> {
            // 7.2.3.8.5
            media.send(messages.release());
            listen();
        });
        in.on(FLOOR_GRANTED, granted -> {
            if (!isMine(granted)) { // 7.2.3.8.9
                followHandOver(granted);
            } else if (!user.prefers(Preference.CONFIRM_GRANT)) {
                talker.talk(AccessResult.QUEUED);
            } else if (!machine.isRunning(T233)) { // 7.2.3.8.6
                machine.stopAllTimers();
                machine.start(T233);
                line.tell(Kind.OFFERED);
            }
        });
        in.on(T233, () -> giveUp("the grant was not accepted in time")); // 7.2.3.8.7
        in.on(ACCEPT, action -> talker.talk(AccessResult.QUEUED)); // 7.2.3.8.8
        in.on(T203, () -> {
            // 7.2.3.8.10: the press counts as failed, though it asks again
            button.settle(AccessResult.FAILED);
            arbitrator.clear();
            request();
        });
        in.on(ASK_POSITION, action -> {
            // 7.2.3.8.11
            machine.reset(C204);
            askPosition();
        });
        in.on(T204, () -> {
            if (machine.tryAgain(C204)) { // 7.2.3.8.12
                askPosition();
            } else { // 7.2.3.8.13
                giveUp("the talker did not answer");
            }
        });
        // Beyond the standard: a talker who releases has no queue, so this request has been lost.
        in.on(FLOOR_RELEASE, this::noteRelease);
    }

    private void request() {
        display.expectPosition();
        enter(PENDING_REQUEST);
        media.send(messages.request());
        countAfresh();
    }

    private void countAfresh() {
        machine.reset(C201);
        machine.start(T201);
    }

    /** Whether the arbitrator grants the floor to this user, who then has its queue. */
    private boolean isMine(FloorMessage granted) {
        boolean mine = messages.isForMe(granted) && arbitrator.accepts(granted.ssrc());
        if (mine) {
            queue.inherit(granted);
        }
        return mine;
    }

    private void placed(FloorMessage info) {
        if (!messages.isMyPlace(info) || !arbitrator.accepts(info.ssrc()) || machine.isRunning(T233)) {
            return;
        }
        int position = info.get(Field.QUEUE_INFO).map(QueueInfo::position).orElse(QueueInfo.UNDISCLOSED);
        if (position == QueueInfo.NOT_QUEUED.position()) {
            request();
        } else {
            enter(QUEUED);
            machine.start(T203);
            display.queued(position);
        }
    }

    private void askPosition() {
        display.expectPosition();
        media.send(messages.positionRequest());
        machine.start(T204);
    }

    private void denied(FloorMessage deny) {
        if (messages.isForMe(deny) && arbitrator.accepts(deny.ssrc())) {
            button.settle(AccessResult.DENIED);
            listen();
            display.denied(deny);
            button.spurtOver();
        }
    }

    private void giveUp(String reason) {
        button.settle(AccessResult.FAILED);
        media.send(messages.release());
        enterSilence();
        line.tell(Kind.FAILED, reason);
        button.spurtOver();
    }

    void follow(FloorMessage taken) {
        arbitrator.set(taken.ssrc());
        showTalkerIn(taken);
    }

    /** Returns whether the arbitrator has granted the floor to another user. */
    private boolean followHandOver(FloorMessage granted) {
        boolean handedOver = !messages.isForMe(granted) && arbitrator.handsOver(granted);
        if (handedOver) {
            showTalkerIn(granted);
        }
        return handedOver;
    }

    private void showTalkerIn(FloorMessage message) {
        display.show(List.of(message.get(Field.USER_ID).orElse(FloorDisplay.UNKNOWN_USER)));
        display.showOriginator(message);
        machine.start(T203);
    }

    private void noteRelease(FloorMessage release) {
        if (arbitrator.is(release.ssrc())) {
            enterSilence();
        }
    }

    /** Plays a frame if it is the arbitrator's, and returns whether it was. */
    boolean hear(RtpPacket packet) {
        if (!arbitrator.accepts(packet.ssrc())) {
            return false;
        }
        media.play(packet);
        machine.start(T203);
        return true;
    }

    void listen() {
        rest(HAS_NO_PERMISSION, T203);
    }

    void enterSilence() {
        arbitrator.clear();
        display.show(List.of());
        rest(SILENCE, T230);
    }

    /** A press that came while there was no call, or in 'O: pending granted', is served now. */
    private void rest(OffNetworkState state, StandardTimer timer) {
        enter(state);
        machine.start(timer);
        if (button.isWaiting()) {
            request();
        }
    }

    /** Each state starts the timers that it needs. */
    void enter(OffNetworkState next) {
        machine.stopAllTimers();
        machine.enter(next);
    }
}
