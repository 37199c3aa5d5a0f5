package mcptt.client.floor;

import static mcptt.core.floor.FloorMessageType.FLOOR_DENY;
import static mcptt.core.floor.FloorMessageType.FLOOR_GRANTED;
import static mcptt.core.floor.FloorMessageType.FLOOR_IDLE;
import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE;
import static mcptt.core.floor.FloorMessageType.FLOOR_REQUEST;
import static mcptt.core.floor.FloorMessageType.FLOOR_REVOKE;
import static mcptt.core.floor.FloorMessageType.FLOOR_TAKEN;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_INFO;
import static mcptt.core.machine.StandardCounter.C100;
import static mcptt.core.machine.StandardCounter.C101;
import static mcptt.core.machine.StandardTimer.T100;
import static mcptt.core.machine.StandardTimer.T101;
import static mcptt.core.rtp.RtpPacket.RTP_MEDIA;

import mcptt.client.button.Button;
import mcptt.client.profile.UserProfile;
import mcptt.core.floor.Field;
import mcptt.core.floor.FloorMessage;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.trace.AccessResult;
import org.jspecify.annotations.Nullable;

/**
 * The on-network floor participant, TS 24.380 6.2.4. The user holds the button while they wait, so a grant from the
 * queue is accepted at once and T132 is not needed.
 */
public final class OnNetworkFloor implements MediaPlane.Listener {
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
    private static final Signal CALL_RELEASED = Signal.named("call released");
    private static final Event<FloorOptions> CALL_ESTABLISHED = Event.named("call established");

    private final Button button;
    private final MediaPlane media;
    private final Machine<State> machine;
    private int priority;
    private int indicator;
    private @Nullable FloorMessage earlyGrant;

    public OnNetworkFloor(Context context, UserProfile user, Button button, MediaPlane media) {
        this.button = button;
        this.media = media;
        this.priority = user.priority();
        this.machine = new Machine<>(context, "floor-participant:" + button.group(), State.START_STOP);
        machine.inAnyState(
                CALL_RELEASED,
                () -> { // 6.2.4.7.2
                    media.close();
                    enter(State.START_STOP);
                });
        startStop(machine.in(State.START_STOP));
        hasNoPermission(machine.in(State.HAS_NO_PERMISSION));
        pendingRequest(machine.in(State.PENDING_REQUEST));
        hasPermission(machine.in(State.HAS_PERMISSION));
        pendingRelease(machine.in(State.PENDING_RELEASE));
        queued(machine.in(State.QUEUED));
        media.listen(this);
    }

    /** Starts floor control, given the server's description and the options in the answer, whoever sent that. */
    public void established(SessionDescription server, FloorOptions agreed) {
        media.connect(server);
        priority = agreed.priority().orElse(priority);
        indicator = Field.normalCall(agreed.queueing());
        machine.fire(CALL_ESTABLISHED, agreed);
    }

    public void pressed() {
        machine.fire(PRESS);
    }

    public void released() {
        machine.fire(RELEASE);
    }

    public void close() {
        machine.fire(CALL_RELEASED);
    }

    @Override
    public void receive(FloorMessage message) {
        if (message.asksForAck() && !machine.isIn(State.START_STOP)) {
            media.send(message.acknowledgement(media.ssrc(), Field.FROM_PARTICIPANT));
        }
        machine.fire(message.type(), message);
    }

    @Override
    public void receive(RtpPacket packet) {
        machine.fire(RTP_MEDIA, packet);
    }

    /** 6.2.4.2. While the INVITE is out, the button alone remembers the press. */
    private void startStop(Handlers in) {
        in.on(FLOOR_GRANTED, grant -> earlyGrant = grant); // 6.2.4.2.2: it overtook the 200 OK
        in.on(CALL_ESTABLISHED, agreed -> {
            if (!agreed.implicitRequest()) { // 6.2.4.2.3
                machine.enter(State.HAS_NO_PERMISSION);
                if (button.isWaiting()) {
                    request();
                }
            } else if (!button.isWaiting()) {
                release();
            } else if (agreed.granted() || earlyGrant != null) {
                talk(AccessResult.IMMEDIATE);
            } else {
                awaitGrant();
            }
        });
    }

    /** 6.2.4.3. */
    private void hasNoPermission(Handlers in) {
        in.on(RTP_MEDIA, media::play); // 6.2.4.3.4
        in.on(PRESS, this::request); // 6.2.4.3.5
    }

    /** 6.2.4.4. */
    private void pendingRequest(Handlers in) {
        in.on(FLOOR_GRANTED, grant -> talk(AccessResult.IMMEDIATE)); // 6.2.4.4.2
        in.on(FLOOR_DENY, deny -> giveUp(AccessResult.DENIED)); // 6.2.4.4.4
        in.on(T101, () -> {
            if (machine.tryAgain(C101)) { // 6.2.4.4.5
                sendRequest();
                machine.start(T101);
            } else { // 6.2.4.4.6
                giveUp(AccessResult.FAILED);
            }
        });
        in.on(RTP_MEDIA, media::play); // 6.2.4.4.7
        in.on(RELEASE, this::release); // 6.2.4.4.8
        in.on(QUEUE_POSITION_INFO, info -> enter(State.QUEUED)); // 6.2.4.4.9
    }

    /** 6.2.4.5. */
    private void hasPermission(Handlers in) {
        in.on(RELEASE, this::release); // 6.2.4.5.3
        in.on(FLOOR_REVOKE, revoke -> release()); // 6.2.4.5.4
    }

    /** 6.2.4.6. */
    private void pendingRelease(Handlers in) {
        in.on(T100, () -> {
            if (machine.tryAgain(C100)) { // 6.2.4.6.2
                sendRelease();
            } else { // 6.2.4.6.3
                stopWaitingForRelease();
            }
        });
        in.on(FLOOR_IDLE, idle -> stopWaitingForRelease()); // 6.2.4.6.4
        in.on(FLOOR_TAKEN, taken -> stopWaitingForRelease()); // 6.2.4.6.5
        in.on(
                RTP_MEDIA,
                packet -> { // 6.2.4.6.6
                    media.play(packet);
                    stopWaitingForRelease();
                });
    }

    /** 6.2.4.9. */
    private void queued(Handlers in) {
        in.on(RTP_MEDIA, media::play); // 6.2.4.9.2
        in.on(FLOOR_GRANTED, grant -> talk(AccessResult.QUEUED)); // 6.2.4.9.4
        in.on(FLOOR_DENY, deny -> giveUp(AccessResult.DENIED)); // 6.2.4.9.5
        in.on(RELEASE, this::release); // 6.2.4.9.6
        in.on(FLOOR_IDLE, idle -> giveUp(AccessResult.FAILED)); // 6.2.4.9.8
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
        media.startTalking();
    }

    private void giveUp(AccessResult result) {
        enter(State.HAS_NO_PERMISSION);
        button.settle(result);
    }

    private void release() {
        media.stopTalking();
        enter(State.PENDING_RELEASE);
        machine.reset(C100);
        sendRelease();
    }

    /** The standard has no press in 'U: pending Release'. One that came meanwhile is served now, and not lost. */
    private void stopWaitingForRelease() {
        enter(State.HAS_NO_PERMISSION);
        if (button.isWaiting()) {
            request();
        }
    }

    private void sendRequest() {
        media.send(FloorMessage.of(FLOOR_REQUEST, media.ssrc())
                .with(Field.PRIORITY, priority)
                .with(Field.FLOOR_INDICATOR, indicator));
    }

    private void sendRelease() {
        media.send(FloorMessage.of(FLOOR_RELEASE, media.ssrc()).with(Field.FLOOR_INDICATOR, indicator));
        machine.start(T100);
    }

    /** No timer of this machine outlives its state. */
    private void enter(State next) {
        machine.stopAllTimers();
        machine.enter(next);
    }
}
