package mcptt.server.floor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mcptt.core.floor.FloorMessageType.FLOOR_ACK;
import static mcptt.core.floor.FloorMessageType.FLOOR_DENY;
import static mcptt.core.floor.FloorMessageType.FLOOR_GRANTED;
import static mcptt.core.floor.FloorMessageType.FLOOR_IDLE;
import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE;
import static mcptt.core.floor.FloorMessageType.FLOOR_REQUEST;
import static mcptt.core.floor.FloorMessageType.FLOOR_REVOKE;
import static mcptt.core.floor.FloorMessageType.FLOOR_REVOKE_REQUEST;
import static mcptt.core.floor.FloorMessageType.MEDIA_FLOW_CONTROL;
import static mcptt.core.floor.FloorMessageType.QUEUED_FLOOR_REQUESTS;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_INFO;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_REQUEST;
import static mcptt.core.machine.StandardTimer.T8;
import static mcptt.core.rtp.RtpPacket.RTP_MEDIA;

import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sip.SipUris;
import mcptt.core.trace.Tally;
import mcptt.core.trace.Trace;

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
    private static final Signal LATE_MEDIA = Signal.named("time for late media over");
    private static final Event<FloorMessage> SEND_IDLE = Event.named("send Floor Idle");
    private static final Event<FloorMessage> SEND_TAKEN = Event.named("send Floor Taken");
    private static final Event<RejectCause> SEND_REVOKE = Event.named("send Floor Revoke");

    /** For this long, voice that a Floor Release overtook is no offence (6.3.5.3.8). */
    private static final Duration TIME_FOR_LATE_MEDIA = Duration.ofSeconds(1);

    private final Arbitrator arbitrator;
    private final Announcer announcer;
    private final Member member;
    private final Trace trace;
    private final Consumer<ByteBuf> toMember;
    private final Machine<State> machine;
    private RejectCause revokeCause = RejectCause.NO_PERMISSION;
    private Optional<String> originator = Optional.empty();
    private boolean permitted;
    private boolean sentMediaSinceRevoke;
    private boolean acknowledgedIdle;
    private boolean wantsVoice = true;

    Participant(Context context, String callName, Arbitrator arbitrator, Member member, Consumer<ByteBuf> toMember) {
        this.arbitrator = arbitrator;
        this.announcer = arbitrator.announcer;
        this.member = member;
        this.trace = context.trace();
        this.toMember = toMember;
        this.machine =
                new Machine<>(context, "floor-towards:" + callName + "/" + SipUris.user(member.id()), State.START_STOP);
        for (State state : State.values()) {
            anyState(machine.in(state));
        }
        notPermitted(machine.in(State.NOT_PERMITTED_IDLE));
        notPermitted(machine.in(State.NOT_PERMITTED_TAKEN));
        permitted(machine.in(State.PERMITTED));
        pendingRevoke(machine.in(State.PENDING_REVOKE));
        sendsMedia(machine.in(State.SENDS_MEDIA));
    }

    public void receive(FloorMessage message) {
        if (message.asksForAck()) {
            send(announcer.acknowledgement(message));
        }
        machine.fire(message.type(), message);
    }

    /** Takes a voice packet from the member, and returns whether it is to be forwarded. */
    public boolean admits(RtpPacket packet) {
        machine.fire(RTP_MEDIA, packet);
        return permitted;
    }

    /** Whose voice the member carries, if they are a bridge and have said. */
    Optional<String> originator() {
        return originator;
    }

    public boolean hasPermission() {
        return permitted;
    }

    /** False while the member has stopped voice with Unicast Media Flow Control. */
    public boolean wantsVoice() {
        return wantsVoice;
    }

    /** Says again who has the floor, to a member who may have missed it. */
    public void remind() {
        if (!permitted) {
            tell(arbitrator.status());
        }
    }

    private void anyState(Handlers in) {
        in.on(SEND_IDLE, idle -> inform(idle, State.NOT_PERMITTED_IDLE)); // 6.3.5.3.2
        in.on(SEND_TAKEN, taken -> inform(taken, State.NOT_PERMITTED_TAKEN)); // 6.3.5.4.2
        in.on(PERMIT, () -> enter(State.PERMITTED)); // 6.3.5.5.2
        in.on(LEFT, () -> enter(State.START_STOP)); // 6.3.5.8.2
        in.on(FLOOR_ACK, this::acknowledged);
        in.on(
                MEDIA_FLOW_CONTROL,
                control -> wantsVoice = (control.get(Field.MEDIA_FLOW).orElse(Field.RESUME) & Field.RESUME) != 0);
        in.on(QUEUED_FLOOR_REQUESTS, this::cancelQueuedRequests);
        in.on(
                FLOOR_REVOKE_REQUEST,
                request -> request.get(Field.REVOKED_USER_ID)
                        .filter(user -> member.dispatcher())
                        .ifPresent(arbitrator::revokeFrom));
    }

    /** 6.3.5.3 and 6.3.5.4, whose difference is the arbitrator's state. */
    private void notPermitted(Handlers in) {
        in.on(FLOOR_REQUEST, this::request); // 6.3.5.3.4, 6.3.5.4.4
        in.on(FLOOR_RELEASE, release -> withdraw()); // 6.3.5.3.7, 6.3.5.4.5
        in.on(RTP_MEDIA, packet -> {
            // 6.3.5.3.8, 6.3.5.4.6
            if (!machine.isRunning(LATE_MEDIA)) {
                machine.enter(State.SENDS_MEDIA);
                sendRevoke(RejectCause.NO_PERMISSION);
            }
        });
        in.on(QUEUE_POSITION_REQUEST, request -> sendPlace(arbitrator.waiters.placeOf(this))); // 6.3.5.4.7
    }

    /** 6.3.5.5. */
    private void permitted(Handlers in) {
        in.on(FLOOR_RELEASE, release -> release()); // 6.3.5.5.3
        in.on(SEND_REVOKE, cause -> {
            // 6.3.5.5.5
            machine.enter(State.PENDING_REVOKE);
            sendRevoke(cause);
        });
        in.on(RTP_MEDIA, packet -> arbitrator.sentMedia(this)); // 6.3.5.5.6
        in.on(FLOOR_REQUEST, this::request); // 6.3.5.5.7
    }

    /** 6.3.5.6. */
    private void pendingRevoke(Handlers in) {
        in.on(T8, () -> sendRevoke(revokeCause)); // 6.3.5.6.3
        in.on(RTP_MEDIA, packet -> arbitrator.sentMedia(this)); // 6.3.5.6.4
        in.on(FLOOR_RELEASE, release -> release()); // 6.3.5.6.5
    }

    /**
     * 6.3.5.7. The standard leaves this state only on a Floor Release, which a client that knows it has no permission
     * never sends. So that a stray packet locks nobody out, silence or a new request ends it too.
     */
    private void sendsMedia(Handlers in) {
        in.on(RTP_MEDIA, packet -> sentMediaSinceRevoke = true);
        in.on(T8, () -> {
            // 6.3.5.7.3
            if (sentMediaSinceRevoke) {
                sendRevoke(revokeCause);
            } else {
                remind();
            }
        });
        in.on(FLOOR_RELEASE, release -> withdraw()); // 6.3.5.7.4
        in.on(FLOOR_REQUEST, this::request);
    }

    private void request(FloorMessage request) {
        originator = request.get(Field.FUNCTIONAL_ALIAS)
                .filter(alias -> member.bridge() && alias.getBytes(UTF_8).length <= 255);
        request(request.get(Field.PRIORITY).orElse(FloorOptions.DEFAULT_PRIORITY));
    }

    private void release() {
        machine.start(LATE_MEDIA, TIME_FOR_LATE_MEDIA);
        arbitrator.released(this);
    }

    private void withdraw() {
        arbitrator.waiters.remove(this);
        remind();
    }

    private void acknowledged(FloorMessage ack) {
        int type = ack.get(Field.MESSAGE_TYPE).orElse(0) & 0x0F;
        acknowledgedIdle |= type == FLOOR_IDLE.subtype();
        if (type == FLOOR_GRANTED.subtype()) {
            arbitrator.acknowledgedGrant(this);
        }
    }

    /** Anyone may cancel their own request, and a dispatcher anyone's. */
    private void cancelQueuedRequests(FloorMessage request) {
        if (request.get(Field.QUEUED_REQUESTS_PURPOSE).equals(Optional.of(Field.CANCEL_REQUEST))) {
            List<String> users = request.get(Field.QUEUED_USERS).orElse(List.of());
            int result = member.dispatcher() || users.equals(List.of(member.id()))
                    ? arbitrator.waiters.cancel(users)
                    : Field.NOT_AUTHORISED;
            send(announcer.aboutQueuedRequests(Field.CANCEL_RESULT).with(Field.RESPONSE_STATE, result));
        }
    }

    private void sendRevoke(RejectCause cause) {
        revokeCause = cause;
        sentMediaSinceRevoke = false;
        send(announcer.message(FLOOR_REVOKE).with(Field.REJECT_CAUSE, cause));
        machine.start(T8);
    }

    /** A talker who is told of another stays permitted. */
    private void inform(FloorMessage status, State next) {
        send(status);
        acknowledgedIdle = false;
        if (!permitted) {
            enter(next);
        }
    }

    private void enter(State next) {
        machine.stop(T8);
        machine.enter(next);
    }

    // What follows is for the arbitrator.

    Member member() {
        return member;
    }

    void request(int wantedPriority) {
        if (member.receiveOnly()) {
            deny(RejectCause.RECEIVE_ONLY);
        } else {
            arbitrator.request(this, Math.min(wantedPriority, member.highestPriority()));
        }
    }

    /** Passes on a Floor Idle or a Floor Taken. */
    void tell(FloorMessage status) {
        if (status.type() == FLOOR_IDLE) {
            machine.fire(SEND_IDLE, status);
        } else {
            machine.fire(SEND_TAKEN, status.with(Field.PERMISSION_TO_REQUEST, member.receiveOnly() ? 0 : 1));
        }
    }

    void repeatIdle(FloorMessage idle) {
        if (!acknowledgedIdle) {
            tell(idle);
        }
    }

    void permit() {
        permitted = true;
        machine.fire(PERMIT);
    }

    /** The member's burst is over. The state follows with the Floor Idle or Floor Taken that they are told next. */
    void forbid() {
        permitted = false;
    }

    void revoke(RejectCause cause) {
        machine.fire(SEND_REVOKE, cause);
    }

    void queued() {
        trace.counted(Tally.FLOOR_QUEUED, 1);
    }

    void deny(RejectCause cause) {
        trace.counted(Tally.FLOOR_DENIED, 1);
        send(announcer.message(FLOOR_DENY).with(Field.REJECT_CAUSE, cause));
    }

    void sendPlace(QueueInfo place) {
        send(announcer.message(QUEUE_POSITION_INFO).with(Field.QUEUE_INFO, place));
    }

    void cancelled() {
        send(announcer.aboutQueuedRequests(Field.CANCEL_NOTIFICATION));
    }

    void stop() {
        permitted = false;
        machine.stopAllTimers();
        machine.fire(LEFT);
    }

    void send(FloorMessage message) {
        toMember.accept(FloorCodec.encode(message.withSsrc(member.floorSsrc().orElse(message.ssrc()))));
    }
}
