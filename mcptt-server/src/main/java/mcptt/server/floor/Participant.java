package mcptt.server.floor;

import static mcptt.core.floor.FloorMessageType.FLOOR_DENY;
import static mcptt.core.floor.FloorMessageType.FLOOR_IDLE;
import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE;
import static mcptt.core.floor.FloorMessageType.FLOOR_REQUEST;
import static mcptt.core.floor.FloorMessageType.FLOOR_REVOKE;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_INFO;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_REQUEST;
import static mcptt.core.machine.StandardTimer.T8;
import static mcptt.core.rtp.RtpPacket.RTP_MEDIA;

import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorCodec;
import mcptt.core.floor.FloorMessage;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.net.Port;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sip.SipUris;

/** Floor control towards one member of a call, TS 24.380 6.3.5. Only a permitted member's voice gets past it. */
public final class Participant {
    private enum State implements StateName {
        START_STOP("Start-stop"),
        NOT_PERMITTED_IDLE("U: not permitted and Floor Idle"),
        NOT_PERMITTED_TAKEN("U: not permitted and Floor Taken"),
        PERMITTED("U: permitted"),
        PENDING_REVOKE("U: pending Floor Revoke"),
        SENDS_MEDIA("U: not permitted but sends media");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    private static final Signal PERMIT = Signal.named("send Floor Granted");
    private static final Signal LEFT = Signal.named("left the call");
    private static final Event<FloorMessage> SEND_IDLE = Event.named("send Floor Idle");
    private static final Event<FloorMessage> SEND_TAKEN = Event.named("send Floor Taken");
    private static final Event<RejectCause> SEND_REVOKE = Event.named("send Floor Revoke");

    private final Arbitrator arbitrator;
    private final Member member;
    private final Port port;
    private final Machine<State> machine;
    private RejectCause revokeCause = RejectCause.NO_PERMISSION;

    /** Voice that a Floor Release overtook is no offence (6.3.5.3.8). */
    private boolean releasedLastBurst;

    private boolean sentMediaSinceRevoke;

    Participant(Context context, String callName, Arbitrator arbitrator, Member member, Port port) {
        this.arbitrator = arbitrator;
        this.member = member;
        this.port = port;
        this.machine =
                new Machine<>(context, "floor-towards:" + callName + "/" + SipUris.user(member.id()), State.START_STOP);
        for (State state : State.values()) {
            directives(machine.in(state));
        }
        notPermitted(machine.in(State.NOT_PERMITTED_IDLE));
        notPermitted(machine.in(State.NOT_PERMITTED_TAKEN));
        permitted(machine.in(State.PERMITTED));
        pendingRevoke(machine.in(State.PENDING_REVOKE));
        sendsMedia(machine.in(State.SENDS_MEDIA));
    }

    public Member member() {
        return member;
    }

    public void receive(FloorMessage message) {
        if (message.asksForAck()) {
            send(message.acknowledgement(arbitrator.ssrc(), Field.FROM_CONTROLLING_FUNCTION));
        }
        machine.fire(message.type(), message);
    }

    public void receive(RtpPacket packet) {
        machine.fire(RTP_MEDIA, packet);
    }

    /** What the arbitrator decides holds in every state. */
    private void directives(Handlers in) {
        in.on(SEND_IDLE, idle -> sendAndEnter(idle, State.NOT_PERMITTED_IDLE)); // 6.3.5.3.2
        in.on(SEND_TAKEN, taken -> sendAndEnter(taken, State.NOT_PERMITTED_TAKEN)); // 6.3.5.4.2
        in.on(
                PERMIT,
                () -> { // 6.3.5.5.2
                    releasedLastBurst = false;
                    enter(State.PERMITTED);
                });
        in.on(LEFT, () -> enter(State.START_STOP)); // 6.3.5.8.2
    }

    /** 6.3.5.3 and 6.3.5.4, whose difference is the arbitrator's state. */
    private void notPermitted(Handlers in) {
        in.on(FLOOR_REQUEST, this::request); // 6.3.5.3.4, 6.3.5.4.4
        in.on(FLOOR_RELEASE, release -> withdraw()); // 6.3.5.3.7, 6.3.5.4.5
        in.on(
                RTP_MEDIA,
                packet -> { // 6.3.5.3.8, 6.3.5.4.6
                    if (!releasedLastBurst) {
                        machine.enter(State.SENDS_MEDIA);
                        sendRevoke(RejectCause.NO_PERMISSION);
                    }
                });
        in.on(QUEUE_POSITION_REQUEST, request -> sendPlace(arbitrator.placeOf(this))); // 6.3.5.4.7
    }

    /** 6.3.5.5. */
    private void permitted(Handlers in) {
        in.on(FLOOR_RELEASE, release -> release()); // 6.3.5.5.3
        in.on(
                SEND_REVOKE,
                cause -> { // 6.3.5.5.5
                    machine.enter(State.PENDING_REVOKE);
                    sendRevoke(cause);
                });
        in.on(RTP_MEDIA, arbitrator::talkerSent); // 6.3.5.5.6
        in.on(FLOOR_REQUEST, this::request); // 6.3.5.5.7
    }

    /** 6.3.5.6. */
    private void pendingRevoke(Handlers in) {
        in.on(T8, () -> sendRevoke(revokeCause)); // 6.3.5.6.3
        in.on(RTP_MEDIA, arbitrator::talkerSent); // 6.3.5.6.4
        in.on(FLOOR_RELEASE, release -> release()); // 6.3.5.6.5
    }

    /**
     * 6.3.5.7. The standard leaves this state only on a Floor Release, which a client that knows it has no permission
     * never sends. So that a stray packet locks nobody out, silence or a new request ends it too.
     */
    private void sendsMedia(Handlers in) {
        in.on(RTP_MEDIA, packet -> sentMediaSinceRevoke = true);
        in.on(
                T8,
                () -> { // 6.3.5.7.3
                    if (sentMediaSinceRevoke) {
                        sendRevoke(revokeCause);
                    } else {
                        tell(arbitrator.status());
                    }
                });
        in.on(FLOOR_RELEASE, release -> withdraw()); // 6.3.5.7.4
        in.on(FLOOR_REQUEST, this::request);
    }

    private void request(FloorMessage request) {
        int wanted = request.get(Field.PRIORITY).orElse(FloorOptions.DEFAULT_PRIORITY);
        arbitrator.request(this, Math.min(wanted, member.highestPriority()));
    }

    private void release() {
        releasedLastBurst = true;
        arbitrator.talkerReleased();
    }

    private void withdraw() {
        arbitrator.withdraw(this);
        tell(arbitrator.status());
    }

    private void sendRevoke(RejectCause cause) {
        revokeCause = cause;
        sentMediaSinceRevoke = false;
        send(arbitrator.message(FLOOR_REVOKE).with(Field.REJECT_CAUSE, cause));
        machine.start(T8);
    }

    private void sendPlace(QueueInfo place) {
        send(arbitrator.message(QUEUE_POSITION_INFO).with(Field.QUEUE_INFO, place));
    }

    private void sendAndEnter(FloorMessage message, State next) {
        send(message);
        enter(next);
    }

    private void enter(State next) {
        machine.stop(T8);
        machine.enter(next);
    }

    // What follows is for the arbitrator.

    /** Passes on a Floor Idle or a Floor Taken. */
    void tell(FloorMessage status) {
        machine.fire(status.type() == FLOOR_IDLE ? SEND_IDLE : SEND_TAKEN, status);
    }

    void permit() {
        machine.fire(PERMIT);
    }

    void revoke(RejectCause cause) {
        machine.fire(SEND_REVOKE, cause);
    }

    void deny(RejectCause cause) {
        send(arbitrator.message(FLOOR_DENY).with(Field.REJECT_CAUSE, cause));
    }

    /** A member who did not agree to queueing waits for a pre-empted talker without being told. */
    void queued(QueueInfo place) {
        if (member.queueing()) {
            sendPlace(place);
        }
    }

    void stop() {
        machine.fire(LEFT);
    }

    void send(FloorMessage message) {
        port.send(FloorCodec.encode(message), member.media().floor());
    }
}
