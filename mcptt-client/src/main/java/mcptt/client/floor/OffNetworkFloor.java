package mcptt.client.floor;

import static java.util.Objects.requireNonNull;
import static mcptt.core.floor.FloorMessageType.FLOOR_DENY;
import static mcptt.core.floor.FloorMessageType.FLOOR_GRANTED;
import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE;
import static mcptt.core.floor.FloorMessageType.FLOOR_REQUEST;
import static mcptt.core.floor.FloorMessageType.FLOOR_TAKEN;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_INFO;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_REQUEST;
import static mcptt.core.machine.StandardCounter.C201;
import static mcptt.core.machine.StandardCounter.C205;
import static mcptt.core.machine.StandardTimer.T201;
import static mcptt.core.machine.StandardTimer.T203;
import static mcptt.core.machine.StandardTimer.T205;
import static mcptt.core.machine.StandardTimer.T206;
import static mcptt.core.machine.StandardTimer.T207;
import static mcptt.core.machine.StandardTimer.T230;
import static mcptt.core.machine.StandardTimer.T233;
import static mcptt.core.rtp.RtpPacket.RTP_MEDIA;

import mcptt.client.floor.OffNetworkMessages.Peer;
import mcptt.client.line.Button;
import mcptt.client.line.Line;
import mcptt.client.profile.UserProfile;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorIndicator;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorQueue;
import mcptt.core.floor.FloorQueue.Request;
import mcptt.core.machine.Context;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.StateName;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.trace.AccessResult;
import org.jspecify.annotations.Nullable;

/**
 * The off-network floor participant, TS 24.380 7.2.3. There is no server: whoever talks arbitrates, and a request
 * that nobody answers succeeds. The user holds the button while they wait, so a grant is accepted at once.
 */
public final class OffNetworkFloor implements Floor {
    private enum State implements StateName {
        START_STOP("Start-stop"),
        SILENCE("O: silence"),
        HAS_NO_PERMISSION("O: has no permission"),
        PENDING_REQUEST("O: pending request"),
        HAS_PERMISSION("O: has permission"),
        PENDING_GRANTED("O: pending granted"),
        QUEUED("O: queued");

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
    private static final Signal CALL_STARTED = Signal.named("call started");
    private static final Signal CALL_JOINED = Signal.named("call joined");
    private static final Signal CALL_RELEASED = Signal.named("call released");

    private final Button button;
    private final MediaPlane media;
    private final OffNetworkMessages messages;
    private final FloorQueue<Peer> queue;
    private final KnownArbitrator arbitrator = new KnownArbitrator();
    private final Machine<State> machine;
    private @Nullable Request<Peer> grantee;

    /** Makes the floor control of one call. A queue size of 0 turns queueing off. */
    public OffNetworkFloor(Context context, UserProfile user, Line line, MediaPlane media, int queueSize) {
        long talkSeconds =
                context.timing().of(T206).plus(context.timing().of(T207)).toSeconds();
        this.button = line.button();
        this.media = media;
        this.messages = new OffNetworkMessages(
                new Peer(user.id(), media.ssrc()), user.priority(), queueSize > 0, (int) Math.min(0xFFFF, talkSeconds));
        this.queue = new FloorQueue<>(queueSize);
        this.machine = new Machine<>(context, "floor-participant:" + line.name(), State.START_STOP);
        machine.inAnyState(
                CALL_RELEASED,
                () -> { // 7.2.3.9.2
                    media.close();
                    enter(State.START_STOP);
                });
        startStop(machine.in(State.START_STOP));
        silence(machine.in(State.SILENCE));
        hasNoPermission(machine.in(State.HAS_NO_PERMISSION));
        hasPermission(machine.in(State.HAS_PERMISSION));
        pendingRequest(machine.in(State.PENDING_REQUEST));
        pendingGranted(machine.in(State.PENDING_GRANTED));
        queued(machine.in(State.QUEUED));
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
    public void close() {
        machine.fire(CALL_RELEASED);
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
        in.on(
                CALL_STARTED,
                () -> { // 7.2.3.2.2
                    media.send(messages.granted(new Request<>(messages.self(), messages.priority()), queue));
                    talk(AccessResult.IMMEDIATE);
                });
        in.on(CALL_JOINED, this::enterSilence); // 7.2.3.2.3
        nobodyTalks(in); // 7.2.3.2.5 to 7.2.3.2.8
    }

    /** 7.2.3.3. */
    private void silence(Handlers in) {
        nobodyTalks(in); // 7.2.3.3.2 to 7.2.3.3.6
        in.on(T230, () -> enter(State.START_STOP)); // 7.2.3.3.7
    }

    private void nobodyTalks(Handlers in) {
        in.on(PRESS, this::request);
        in.on(RTP_MEDIA, packet -> {
            hear(packet);
            listen();
        });
        in.on(FLOOR_GRANTED, granted -> {
            if (!messages.isForMe(granted) && arbitrator.handsOver(granted)) {
                listen();
            }
        });
        in.on(FLOOR_TAKEN, taken -> {
            arbitrator.set(taken.ssrc());
            listen();
        });
    }

    /** 7.2.3.4. */
    private void hasNoPermission(Handlers in) {
        in.on(PRESS, this::request); // 7.2.3.4.2
        in.on(
                FLOOR_RELEASE,
                release -> { // 7.2.3.4.3
                    if (arbitrator.is(release.ssrc())) {
                        enterSilence();
                    }
                });
        in.on(T203, this::enterSilence); // 7.2.3.4.4
        in.on(FLOOR_GRANTED, this::followHandOver); // 7.2.3.4.5
        in.on(RTP_MEDIA, this::hear); // 7.2.3.4.6
        // Beyond the standard: if the last talker's Floor Release was lost, the next would go unheard until T203.
        in.on(FLOOR_TAKEN, taken -> {
            arbitrator.set(taken.ssrc());
            machine.start(T203);
        });
    }

    /** 7.2.3.5. */
    private void hasPermission(Handlers in) {
        in.on(FLOOR_RELEASE, this::dequeue); // 7.2.3.5.3
        in.on(FLOOR_REQUEST, message -> {
            Request<Peer> request = OffNetworkMessages.requestIn(message);
            if (request.priority() > messages.priority()) { // 7.2.3.5.7
                queue.remove(request.user());
                grant(request);
            } else { // 7.2.3.5.4
                queueOrDeny(request, FloorIndicator.isSet(FloorIndicator.QUEUEING, message));
            }
        });
        in.on(RELEASE, this::passFloorOn); // 7.2.3.5.5, 7.2.3.5.6
        in.on(QUEUE_POSITION_REQUEST, request -> sendPlace(OffNetworkMessages.senderOf(request))); // 7.2.3.5.8
        in.on(T206, () -> machine.start(T207)); // 7.2.3.5.9
        in.on(T207, this::passFloorOn); // 7.2.3.5.10, 7.2.3.5.11
    }

    /** 7.2.3.6. */
    private void pendingRequest(Handlers in) {
        in.on(
                RTP_MEDIA,
                packet -> { // 7.2.3.6.2
                    if (hear(packet)) {
                        machine.reset(C201);
                    }
                });
        in.on(
                QUEUE_POSITION_INFO,
                info -> { // 7.2.3.6.3
                    if (messages.isMyPlace(info) && arbitrator.accepts(info.ssrc())) {
                        enter(State.QUEUED);
                        machine.start(T203);
                    }
                });
        in.on(FLOOR_DENY, this::denied); // 7.2.3.6.4
        in.on(
                RELEASE,
                () -> { // 7.2.3.6.5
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
                talk(AccessResult.IMMEDIATE);
            }
        });
        in.on(FLOOR_GRANTED, granted -> {
            if (messages.isForMe(granted)) { // 7.2.3.6.7
                takeOver(granted, AccessResult.IMMEDIATE);
            } else if (arbitrator.handsOver(granted)) { // 7.2.3.6.8
                countAfresh();
            }
        });
        in.on(
                FLOOR_REQUEST,
                rival -> { // 7.2.3.6.10
                    int byPriority =
                            Integer.compare(OffNetworkMessages.requestIn(rival).priority(), messages.priority());
                    if (byPriority > 0
                            || (byPriority == 0 && Integer.compareUnsigned(rival.ssrc(), media.ssrc()) > 0)) {
                        countAfresh();
                    }
                });
        in.on(
                FLOOR_TAKEN,
                taken -> { // 7.2.3.6.11
                    arbitrator.set(taken.ssrc());
                    countAfresh();
                });
    }

    /** 7.2.3.7. */
    private void pendingGranted(Handlers in) {
        in.on(
                RTP_MEDIA,
                packet -> { // 7.2.3.7.2
                    if (hear(packet)) {
                        listen();
                    }
                });
        in.on(T205, () -> {
            if (machine.tryAgain(C205)) { // 7.2.3.7.3
                sendGrant();
            } else if (!queue.requests().isEmpty()) { // 7.2.3.7.4
                machine.start(T233);
            } else { // 7.2.3.7.5
                enterSilence();
            }
        });
        in.on(T233, this::passFloorOn); // 7.2.3.7.6, 7.2.3.7.7
        in.on(
                FLOOR_RELEASE,
                release -> { // 7.2.3.7.9
                    dequeue(release);
                    if (arbitrator.is(release.ssrc())) { // they let go before the grant reached them
                        passFloorOn();
                    }
                });
        in.on(
                FLOOR_REQUEST,
                request -> { // 7.2.3.7.10
                    if (!arbitrator.is(request.ssrc())) {
                        media.send(messages.deny(
                                OffNetworkMessages.senderOf(request), RejectCause.ANOTHER_HAS_PERMISSION));
                    }
                });
    }

    /** 7.2.3.8. */
    private void queued(Handlers in) {
        in.on(RTP_MEDIA, this::hear); // 7.2.3.8.2
        in.on(FLOOR_DENY, this::denied); // 7.2.3.8.4
        in.on(
                RELEASE,
                () -> { // 7.2.3.8.5
                    media.send(messages.release());
                    listen();
                });
        in.on(FLOOR_GRANTED, granted -> {
            if (messages.isForMe(granted)) { // 7.2.3.8.6, 7.2.3.8.8
                takeOver(granted, AccessResult.QUEUED);
            } else { // 7.2.3.8.9
                followHandOver(granted);
            }
        });
        in.on(
                T203,
                () -> { // 7.2.3.8.10: the press counts as failed, though it asks again
                    button.settle(AccessResult.FAILED);
                    arbitrator.clear();
                    request();
                });
    }

    private void request() {
        enter(State.PENDING_REQUEST);
        media.send(messages.request());
        countAfresh();
    }

    private void countAfresh() {
        machine.reset(C201);
        machine.start(T201);
    }

    private void takeOver(FloorMessage granted, AccessResult result) {
        if (arbitrator.accepts(granted.ssrc())) {
            queue.clear();
            OffNetworkMessages.queueIn(granted).forEach(waiting -> queue.offer(waiting.user(), waiting.priority()));
            talk(result);
        }
    }

    private void talk(AccessResult result) {
        enter(State.HAS_PERMISSION);
        machine.start(T206);
        button.settle(result);
        media.startTalking();
    }

    private void denied(FloorMessage deny) {
        if (messages.isForMe(deny) && arbitrator.accepts(deny.ssrc())) {
            button.settle(AccessResult.DENIED);
            listen();
        }
    }

    private void queueOrDeny(Request<Peer> request, boolean canWait) {
        if (!canWait || !messages.queueing()) {
            media.send(messages.deny(request.user(), RejectCause.ANOTHER_HAS_PERMISSION));
        } else if (queue.offer(request.user(), request.priority())) {
            sendPlace(request.user());
        } else {
            media.send(messages.deny(request.user(), RejectCause.QUEUE_FULL));
        }
    }

    private void dequeue(FloorMessage release) {
        queue.remove(OffNetworkMessages.senderOf(release));
    }

    private void sendPlace(Peer user) {
        media.send(messages.place(user, queue.placeOf(user)));
    }

    private void passFloorOn() {
        media.stopTalking();
        queue.poll().ifPresentOrElse(this::grant, () -> {
            media.send(messages.release());
            enterSilence();
        });
    }

    private void grant(Request<Peer> next) {
        media.stopTalking();
        enter(State.PENDING_GRANTED);
        grantee = next;
        arbitrator.set(next.user().ssrc());
        machine.reset(C205);
        sendGrant();
    }

    private void sendGrant() {
        media.send(messages.granted(requireNonNull(grantee), queue));
        machine.start(T205);
    }

    private void followHandOver(FloorMessage granted) {
        if (!messages.isForMe(granted) && arbitrator.handsOver(granted)) {
            machine.start(T203);
        }
    }

    /** Plays a frame if it is the arbitrator's, and returns whether it was. */
    private boolean hear(RtpPacket packet) {
        if (!arbitrator.accepts(packet.ssrc())) {
            return false;
        }
        media.play(packet);
        machine.start(T203);
        return true;
    }

    private void listen() {
        rest(State.HAS_NO_PERMISSION, T203);
    }

    private void enterSilence() {
        arbitrator.clear();
        rest(State.SILENCE, T230);
    }

    /** A press that came while there was no call, or in 'O: pending granted', is served now. */
    private void rest(State state, StandardTimer timer) {
        enter(state);
        machine.start(timer);
        if (button.isWaiting()) {
            request();
        }
    }

    /** Each state starts the timers that it needs. */
    private void enter(State next) {
        machine.stopAllTimers();
        machine.enter(next);
    }
}
