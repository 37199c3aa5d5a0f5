package mcptt.server.floor;

import static mcptt.core.machine.StandardCounter.C7;
import static mcptt.core.machine.StandardTimer.T4;
import static mcptt.core.machine.StandardTimer.T7;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import mcptt.core.call.Urgency;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorQueue.Request;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.trace.Tally;
import mcptt.server.config.FloorRules;
import org.jspecify.annotations.Nullable;

/**
 * General floor control, TS 24.380 6.3.4, with the dual floor of 6.3.6: who may talk in one call. Each talker has a
 * {@link Burst}, and each {@link Participant} speaks for one member.
 */
public final class Arbitrator {
    private enum State implements StateName {
        START_STOP("Start-stop"),
        FLOOR_IDLE("G: Floor Idle"),
        FLOOR_TAKEN("G: Floor Taken"),
        PENDING_REVOKE("G: pending Floor Revoke"),
        DUAL_FLOOR("D: Floor Taken");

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
    private static final Event<Request<Participant>> REQUEST = Event.named("Floor Request");
    private static final Event<Request<Participant>> GRANTED_IN_ANSWER = Event.named("implicit floor request");
    private static final Event<Burst> MEDIA = Event.named("RTP media");
    private static final Event<Burst> RELEASE = Event.named("Floor Release");
    private static final Event<Burst> REVOKE_REQUEST = Event.named("Floor Revoke Request");
    private static final Event<Burst> TALKER_LEFT = Event.named("talker left");
    private static final Event<Burst> TALKER_ALONE = Event.named("last listener left");

    final Announcer announcer;
    final Waiters waiters;

    private final Context context;
    private final String name;
    private final FloorRules rules;
    private final boolean broadcast;
    private final Runnable onOver;
    private final Machine<State> machine;
    private final List<Participant> participants = new ArrayList<>();
    private final List<Burst> bursts = new ArrayList<>();
    private Urgency urgency = Urgency.NORMAL;
    private Set<String> urgentUsers = Set.of();

    /** Makes an arbitrator that reports when the call has been idle for T4, or when a broadcast's burst is over. */
    public Arbitrator(Context context, String name, FloorRules rules, boolean broadcast, Runnable onOver) {
        this.context = context;
        this.name = name;
        this.rules = rules;
        this.broadcast = broadcast;
        this.onOver = onOver;
        this.announcer = new Announcer(rules, broadcast, context.random().nextInt());
        this.waiters = new Waiters(rules.queueSize());
        this.machine = new Machine<>(context, "floor-arbitrator:" + name, State.START_STOP);
        machine.inAnyState(CALL_RELEASED, this::stop); // 6.3.4.6.2
        startStop(machine.in(State.START_STOP));
        floorIdle(machine.in(State.FLOOR_IDLE));
        floorTaken(machine.in(State.FLOOR_TAKEN));
        floorTaken(machine.in(State.DUAL_FLOOR));
        pendingRevoke(machine.in(State.PENDING_REVOKE));
    }

    public Participant add(Member member, Entry entry, Consumer<ByteBuf> toMember) {
        Participant participant = new Participant(context, name, this, member, toMember);
        participants.add(participant);
        if (machine.isIn(State.START_STOP) && entry != Entry.AS_LISTENER) {
            machine.fire(GRANTED_IN_ANSWER, requestOf(participant, member.highestPriority()));
            if (entry == Entry.REQUESTING_FLOOR) {
                sendGrantUntilHeard(bursts.get(0));
            }
        } else if (machine.isIn(State.START_STOP)) {
            machine.fire(CALL_STARTED);
        } else {
            participant.tell(status()); // 6.3.5.2.2
            if (entry == Entry.REQUESTING_FLOOR) {
                participant.request(member.highestPriority());
            }
        }
        return participant;
    }

    public void remove(Participant participant) {
        participants.remove(participant);
        waiters.remove(participant);
        participant.stop();
        fireFor(participant, TALKER_LEFT);
        if (participants.size() == 1) {
            fireFor(participants.get(0), TALKER_ALONE);
        }
    }

    /** Those who have declared the call's urgency outrank all others, whatever their floor priorities. */
    public void setUrgency(Urgency level, Set<String> declaredBy) {
        urgency = level;
        urgentUsers = declaredBy;
        announcer.setUrgency(level);
    }

    public void release() {
        machine.fire(CALL_RELEASED);
    }

    /** 6.3.4.2. */
    private void startStop(Handlers in) {
        in.on(CALL_STARTED, this::enterFloorIdle);
        in.on(GRANTED_IN_ANSWER, request -> begin(request, false));
    }

    /** 6.3.4.3. */
    private void floorIdle(Handlers in) {
        in.on(REQUEST, request -> {
            // 6.3.4.3.3
            if (participants.size() == 1) {
                request.user().deny(RejectCause.ONLY_ONE_PARTICIPANT);
            } else {
                sendGrant(begin(request, false));
            }
        });
        in.on(T7, () -> {
            // 6.3.4.3.4
            if (machine.tryAgain(C7)) {
                FloorMessage idle = status();
                participants.forEach(participant -> participant.repeatIdle(idle));
                machine.start(T7);
            }
        });
        in.on(T4, onOver); // 6.3.4.3.5
    }

    /** 6.3.4.4, and 6.3.6.3 for an overriding talker. */
    private void floorTaken(Handlers in) {
        in.on(Burst.END_OF_MEDIA, this::end); // 6.3.4.4.3
        in.on(Burst.STOP_TALKING, burst -> revoke(burst, RejectCause.BURST_TOO_LONG)); // 6.3.4.4.4
        in.on(MEDIA, Burst::mediaArrived); // 6.3.4.4.5
        in.on(RELEASE, this::end); // 6.3.4.4.6
        in.on(REQUEST, this::arbitrate); // 6.3.4.4.7, 6.3.4.4.8
        in.on(Burst.REPEAT_GRANT, burst -> {
            // 6.3.4.4.9, 6.3.4.4.10
            if (burst.mayRepeatGrant()) {
                sendGrantUntilHeard(burst);
            }
        });
        in.on(TALKER_LEFT, this::end); // 6.3.4.4.11
        in.on(TALKER_ALONE, burst -> revoke(burst, RejectCause.TALKER_ALONE));
        in.on(REVOKE_REQUEST, burst -> revoke(burst, RejectCause.REVOKED_BY_USER));
    }

    /** 6.3.4.5. The revoked talker is heard until they release or T3 expires, and other talkers go on as before. */
    private void pendingRevoke(Handlers in) {
        floorTaken(in); // 6.3.4.5.3, 6.3.4.5.4, 6.3.4.5.6
        in.on(Burst.END_OF_GRACE, this::end); // 6.3.4.5.5
    }

    /** Decides a request while someone talks. */
    private void arbitrate(Request<Participant> request) {
        Burst own = burstOf(request.user());
        Optional<Burst> weaker = bursts.stream()
                .filter(burst -> burst.rank < request.priority())
                .min(Comparator.comparing(Burst::isRevoked).thenComparingInt(burst -> burst.rank));
        if (own != null) { // the grant was lost
            sendGrant(own);
        } else if (bursts.size() < rules.maxTalkers()) {
            sendGrant(begin(request, false));
        } else if (weaker.isEmpty()
                || waiters.holds(request.user())
                || (weaker.get().isRevoked() && !waiters.areAllBelow(request.priority()))) {
            waiters.queueOrDeny(request);
        } else if (rules.dualFloor() && bursts.size() == 1 && !weaker.get().isRevoked()) { // 6.3.6.2.2
            sendGrant(begin(request, true));
        } else {
            revoke(weaker.get(), RejectCause.PRE_EMPTED);
            waiters.insert(request);
        }
    }

    /** 6.3.4.3.2. */
    private void enterFloorIdle() {
        machine.enter(State.FLOOR_IDLE);
        announce();
        machine.reset(C7);
        machine.start(T7);
        machine.start(T4);
    }

    /** 6.3.4.4.2. The caller sends the Floor Granted, since an SDP answer may have stood in for it. */
    private Burst begin(Request<Participant> request, boolean overriding) {
        Burst burst = new Burst(context, machine, request.user(), request.priority(), overriding);
        bursts.add(burst);
        context.trace().counted(Tally.FLOOR_GRANTED, 1);
        machine.stopAllTimers();
        enterStateOfBursts();
        announce();
        request.user().permit();
        return burst;
    }

    /** 6.3.4.5.2. */
    private void revoke(Burst burst, RejectCause cause) {
        if (!burst.isRevoked()) {
            context.trace().counted(Tally.FLOOR_REVOKED, 1);
            burst.startGrace();
            enterStateOfBursts();
            burst.talker.revoke(cause);
        }
    }

    /** The place that a talker leaves goes straight to the head of the queue. */
    private void end(Burst burst) {
        burst.stopTimers();
        bursts.remove(burst);
        burst.talker.forbid();
        if (!bursts.isEmpty() && (burst.overriding || rules.maxTalkers() > 1)) {
            FloorMessage ended = announcer.ended(burst);
            participants.forEach(participant -> participant.send(ended));
        }
        bursts.forEach(other -> other.overriding = false);

        Optional<Request<Participant>> next = mayServeQueue() ? waiters.poll() : Optional.empty();
        if (next.isPresent()) {
            sendGrantUntilHeard(begin(next.get(), bursts.size() == rules.maxTalkers()));
        } else if (bursts.isEmpty()) {
            enterFloorIdle();
        } else {
            enterStateOfBursts();
            announce();
        }
        if (!machine.isIn(State.PENDING_REVOKE)) {
            waiters.denyThoseWhoCannotWait();
        }
        waiters.tellPlaces();
        if (broadcast) {
            onOver.run();
        }
    }

    /** The second place of a dual floor is only for someone who outranks the talker. */
    private boolean mayServeQueue() {
        return bursts.size() < rules.maxTalkers() || !waiters.areAllBelow(bursts.get(0).rank + 1);
    }

    private void enterStateOfBursts() {
        if (bursts.stream().anyMatch(Burst::isRevoked)) {
            machine.enter(State.PENDING_REVOKE);
        } else {
            machine.enter(bursts.size() > rules.maxTalkers() ? State.DUAL_FLOOR : State.FLOOR_TAKEN);
        }
    }

    private void sendGrant(Burst burst) {
        burst.talker.send(announcer.granted(burst));
        if (rules.acknowledgements()) {
            burst.repeatGrantUntilHeard();
        }
    }

    /** For a user who is not repeating a Floor Request of their own. */
    private void sendGrantUntilHeard(Burst burst) {
        sendGrant(burst);
        burst.repeatGrantUntilHeard();
    }

    /** Tells everyone who has the floor, save the talker whom the message names. */
    private void announce() {
        FloorMessage status = status();
        for (Participant participant : participants) {
            if (bursts.isEmpty() || participant != bursts.get(bursts.size() - 1).talker) {
                participant.tell(status);
            }
        }
    }

    private void stop() {
        machine.stopAllTimers();
        bursts.forEach(Burst::stopTimers);
        bursts.clear();
        participants.forEach(Participant::stop);
        participants.clear();
        machine.enter(State.START_STOP);
    }

    private Request<Participant> requestOf(Participant participant, int priority) {
        int urgent = urgentUsers.contains(participant.member().id()) ? urgency.ordinal() : 0;
        return new Request<>(participant, (urgent << 8) | priority);
    }

    private @Nullable Burst burstOf(Participant participant) {
        for (int i = 0; i < bursts.size(); i++) {
            if (bursts.get(i).talker == participant) {
                return bursts.get(i);
            }
        }
        return null;
    }

    private void fireFor(Participant participant, Event<Burst> event) {
        Burst burst = burstOf(participant);
        if (burst != null) {
            machine.fire(event, burst);
        }
    }

    // What follows is for participants.

    void request(Participant participant, int priority) {
        machine.fire(REQUEST, requestOf(participant, priority));
    }

    void released(Participant talker) {
        fireFor(talker, RELEASE);
    }

    void sentMedia(Participant talker) {
        fireFor(talker, MEDIA);
    }

    void acknowledgedGrant(Participant talker) {
        Burst burst = burstOf(talker);
        if (burst != null) {
            burst.grantHeard();
        }
    }

    void revokeFrom(String userId) {
        List.copyOf(bursts).stream()
                .filter(burst -> burst.talker.member().id().equals(userId))
                .forEach(burst -> machine.fire(REVOKE_REQUEST, burst));
    }

    FloorMessage status() {
        return announcer.status(bursts);
    }
}
