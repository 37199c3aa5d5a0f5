package mcptt.server.floor;

import static java.util.Objects.requireNonNull;
import static mcptt.core.floor.FloorMessageType.FLOOR_GRANTED;
import static mcptt.core.floor.FloorMessageType.FLOOR_IDLE;
import static mcptt.core.floor.FloorMessageType.FLOOR_TAKEN;
import static mcptt.core.machine.StandardCounter.C20;
import static mcptt.core.machine.StandardCounter.C7;
import static mcptt.core.machine.StandardTimer.T1;
import static mcptt.core.machine.StandardTimer.T2;
import static mcptt.core.machine.StandardTimer.T20;
import static mcptt.core.machine.StandardTimer.T3;
import static mcptt.core.machine.StandardTimer.T4;
import static mcptt.core.machine.StandardTimer.T7;
import static mcptt.core.rtp.RtpPacket.RTP_MEDIA;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.floor.FloorQueue;
import mcptt.core.floor.FloorQueue.Request;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.net.Port;
import mcptt.core.rtp.RtpPacket;
import org.jspecify.annotations.Nullable;

/** General floor control, TS 24.380 6.3.4: who may talk in one call. Each {@link Participant} speaks for one member. */
public final class Arbitrator {
    private enum State implements StateName {
        START_STOP("Start-stop"),
        FLOOR_IDLE("G: Floor Idle"),
        FLOOR_TAKEN("G: Floor Taken"),
        PENDING_REVOKE("G: pending Floor Revoke");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    private static final Signal CALL_STARTED = Signal.named("call started");
    private static final Signal CALL_RELEASED = Signal.named("call released");
    private static final Signal RELEASE = Signal.named("Floor Release");
    private static final Signal TALKER_LEFT = Signal.named("talker left");
    private static final Event<Request<Participant>> REQUEST = Event.named("Floor Request");
    private static final Event<Request<Participant>> IMPLICIT_REQUEST = Event.named("implicit floor request");

    private final Context context;
    private final String name;
    private final Port port;
    private final BiConsumer<Participant, RtpPacket> fanOut;
    private final Runnable onInactive;
    private final Machine<State> machine;
    private final FloorQueue<Participant> queue;
    private final List<Participant> participants = new ArrayList<>();
    private final int ssrc;
    private final int indicator;
    private @Nullable Request<Participant> talker;
    private int sequenceNumber;

    public Arbitrator(
            Context context,
            String name,
            int queueSize,
            Port port,
            BiConsumer<Participant, RtpPacket> fanOut,
            Runnable onInactive) {
        this.context = context;
        this.name = name;
        this.port = port;
        this.fanOut = fanOut;
        this.onInactive = onInactive;
        this.queue = new FloorQueue<>(queueSize);
        this.ssrc = context.random().nextInt();
        this.indicator = Field.normalCall(queueSize > 0);
        this.machine = new Machine<>(context, "floor-arbitrator:" + name, State.START_STOP);
        machine.inAnyState(CALL_RELEASED, this::stop); // 6.3.4.6.2
        startStop(machine.in(State.START_STOP));
        floorIdle(machine.in(State.FLOOR_IDLE));
        floorTaken(machine.in(State.FLOOR_TAKEN));
        pendingRevoke(machine.in(State.PENDING_REVOKE));
    }

    /** Adds a member. Only a call's first member can come with a floor request. */
    public Participant add(Member member, Entry entry) {
        Participant participant = new Participant(context, name, this, member, port);
        participants.add(participant);
        if (entry != Entry.AS_LISTENER) {
            machine.fire(IMPLICIT_REQUEST, new Request<>(participant, member.highestPriority()));
            if (entry == Entry.REQUESTING_FLOOR) {
                repeatGrantUntilHeard();
            }
        } else if (machine.isIn(State.START_STOP)) {
            machine.fire(CALL_STARTED);
        } else {
            participant.tell(status()); // 6.3.5.2.2
        }
        return participant;
    }

    public void remove(Participant participant) {
        participants.remove(participant);
        queue.remove(participant);
        participant.stop();
        if (talker != null && talker.user() == participant) {
            machine.fire(TALKER_LEFT);
        }
    }

    public void release() {
        machine.fire(CALL_RELEASED);
    }

    /** 6.3.4.2. */
    private void startStop(Handlers in) {
        in.on(CALL_STARTED, this::enterFloorIdle);
        in.on(IMPLICIT_REQUEST, this::enterFloorTaken);
    }

    /** 6.3.4.3. */
    private void floorIdle(Handlers in) {
        in.on(
                REQUEST,
                request -> { // 6.3.4.3.3
                    if (participants.size() == 1) {
                        request.user().deny(RejectCause.ONLY_ONE_PARTICIPANT);
                    } else {
                        enterFloorTaken(request);
                        request.user().send(grant());
                    }
                });
        in.on(
                T7,
                () -> { // 6.3.4.3.4
                    if (machine.tryAgain(C7)) {
                        announce();
                        machine.start(T7);
                    }
                });
        in.on(T4, onInactive); // 6.3.4.3.5
    }

    /** 6.3.4.4. */
    private void floorTaken(Handlers in) {
        in.on(T1, this::enterFloorIdle); // 6.3.4.4.3
        in.on(T2, () -> enterPendingRevoke(RejectCause.BURST_TOO_LONG)); // 6.3.4.4.4
        in.on(
                RTP_MEDIA,
                packet -> { // 6.3.4.4.5
                    if (!machine.isRunning(T2)) {
                        machine.start(T2);
                    }
                    machine.stop(T20);
                    forward(packet);
                });
        in.on(RELEASE, this::enterFloorIdle); // 6.3.4.4.6
        in.on(REQUEST, request -> {
            if (request.user() == talker().user()) { // 6.3.4.4.8: the grant was lost
                request.user().send(grant());
            } else if (request.priority() > talker().priority()) { // 6.3.4.4.7
                enterPendingRevoke(RejectCause.PRE_EMPTED);
                queue.insert(request.user(), request.priority());
                request.user().queued(queue.placeOf(request.user()));
            } else {
                queueOrDeny(request);
            }
        });
        in.on(
                T20,
                () -> { // 6.3.4.4.9, 6.3.4.4.10
                    if (machine.tryAgain(C20)) {
                        talker().user().send(grant());
                        machine.start(T20);
                    }
                });
        in.on(TALKER_LEFT, this::enterFloorIdle); // 6.3.4.4.11
    }

    /** 6.3.4.5. */
    private void pendingRevoke(Handlers in) {
        in.on(RTP_MEDIA, this::forward); // 6.3.4.5.3
        in.on(RELEASE, this::enterFloorIdle); // 6.3.4.5.4
        in.on(T3, this::enterFloorIdle); // 6.3.4.5.5
        in.on(T1, this::enterFloorIdle); // 6.3.4.5.6
        in.on(TALKER_LEFT, this::enterFloorIdle);
        in.on(REQUEST, this::queueOrDeny);
    }

    /** 6.3.4.3.2: the floor goes straight to the head of the queue, if there is one. */
    private void enterFloorIdle() {
        Optional<Request<Participant>> next = queue.poll();
        machine.enter(State.FLOOR_IDLE);
        if (next.isPresent()) {
            enterFloorTaken(next.get());
            repeatGrantUntilHeard();
            return;
        }
        talker = null;
        machine.stopAllTimers();
        announce();
        machine.reset(C7);
        machine.start(T7);
        machine.start(T4);
    }

    /** 6.3.4.4.2. The caller sends the Floor Granted, since an SDP answer may have stood in for it. */
    private void enterFloorTaken(Request<Participant> request) {
        talker = request;
        machine.stopAllTimers();
        machine.start(T1);
        machine.enter(State.FLOOR_TAKEN);
        request.user().permit();
        announce();
    }

    /** 6.3.4.5.2. */
    private void enterPendingRevoke(RejectCause cause) {
        machine.stopAllTimers();
        machine.start(T3);
        machine.enter(State.PENDING_REVOKE);
        talker().user().revoke(cause);
    }

    /** For a user who is not repeating a Floor Request of their own. */
    private void repeatGrantUntilHeard() {
        talker().user().send(grant());
        machine.reset(C20);
        machine.start(T20);
    }

    /** 6.3.5.4.4. A user who is in the queue already, having pre-empted, stays there. */
    private void queueOrDeny(Request<Participant> request) {
        Participant user = request.user();
        if (!placeOf(user).equals(QueueInfo.NOT_QUEUED)
                || (user.member().queueing() && queue.offer(user, request.priority()))) {
            user.queued(placeOf(user));
        } else {
            user.deny(user.member().queueing() ? RejectCause.QUEUE_FULL : RejectCause.ANOTHER_HAS_PERMISSION);
        }
    }

    private void forward(RtpPacket packet) {
        machine.start(T1);
        fanOut.accept(talker().user(), packet);
    }

    private void stop() {
        machine.stopAllTimers();
        participants.forEach(Participant::stop);
        machine.enter(State.START_STOP);
    }

    /** Tells everyone but the talker who has the floor. */
    private void announce() {
        FloorMessage status = status();
        for (Participant participant : participants) {
            if (talker == null || participant != talker.user()) {
                participant.tell(status);
            }
        }
    }

    private Request<Participant> talker() {
        return requireNonNull(talker);
    }

    private FloorMessage grant() {
        return message(FLOOR_GRANTED)
                .with(Field.DURATION, (int)
                        Math.min(0xFFFF, context.timing().of(T2).toSeconds()))
                .with(Field.PRIORITY, talker().priority());
    }

    // What follows is for participants.

    void request(Participant participant, int priority) {
        machine.fire(REQUEST, new Request<>(participant, priority));
    }

    void talkerReleased() {
        machine.fire(RELEASE);
    }

    void talkerSent(RtpPacket packet) {
        machine.fire(RTP_MEDIA, packet);
    }

    void withdraw(Participant participant) {
        queue.remove(participant);
    }

    QueueInfo placeOf(Participant participant) {
        return queue.placeOf(participant);
    }

    /** Makes the next Floor Idle or Floor Taken, whichever is true. */
    FloorMessage status() {
        sequenceNumber = (sequenceNumber + 1) & 0xFFFF;
        FloorMessage status = talker == null
                ? message(FLOOR_IDLE)
                : message(FLOOR_TAKEN)
                        .with(Field.GRANTED_PARTY, talker.user().member().id())
                        .with(Field.PERMISSION_TO_REQUEST, 1);
        return status.with(Field.SEQUENCE_NUMBER, sequenceNumber);
    }

    FloorMessage message(FloorMessageType type) {
        return FloorMessage.of(type, ssrc).with(Field.FLOOR_INDICATOR, indicator);
    }

    int ssrc() {
        return ssrc;
    }
}
