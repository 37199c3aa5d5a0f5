package mcptt.client.offnetwork;

import static mcptt.core.machine.StandardCounter.CFG11;
import static mcptt.core.machine.StandardCounter.CFG12;
import static mcptt.core.machine.StandardTimer.TFG11;
import static mcptt.core.machine.StandardTimer.TFG12;
import static mcptt.core.machine.StandardTimer.TFG13;
import static mcptt.core.machine.StandardTimer.TFG14;
import static mcptt.core.monp.MonpType.GROUP_CALL_ANNOUNCEMENT;
import static mcptt.core.monp.MonpType.GROUP_CALL_EMERGENCY_END;
import static mcptt.core.monp.MonpType.GROUP_CALL_IMMINENT_PERIL_END;

import java.util.Comparator;
import java.util.function.Supplier;
import mcptt.client.line.Line;
import mcptt.client.profile.UserProfile;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StandardCounter;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.StateName;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpMessage;
import mcptt.core.monp.MonpType;

/** Call type control of an off-network group call, TS 24.379 10.2.3: basic, imminent peril or emergency. */
final class GroupCallType {
    private enum State implements StateName {
        T0("T0: waiting for call to establish"),
        T1("T1: in-progress emergency group call"),
        T2("T2: in-progress basic group call"),
        T3("T3: in-progress imminent peril group call");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /** A call's type, and when and by whom it was last changed. The later of two wins, so all come to agree. */
    record Change(Urgency urgency, long seconds, String user) {
        static final Comparator<Change> ORDER = Comparator.comparingLong(Change::seconds)
                .thenComparing(Change::urgency)
                .thenComparing(Change::user);

        static Change in(MonpMessage message) {
            long type = message.has(Element.CALL_TYPE) ? message.get(Element.CALL_TYPE) : Element.BASIC_GROUP_CALL;
            Urgency urgency = type == Element.EMERGENCY_GROUP_CALL
                    ? Urgency.EMERGENCY
                    : type == Element.IMMINENT_PERIL_GROUP_CALL ? Urgency.IMMINENT_PERIL : Urgency.NORMAL;
            return new Change(urgency, message.get(Element.LAST_CHANGE_TIME), message.get(Element.LAST_USER_TO_CHANGE));
        }

        MonpMessage into(MonpMessage message) {
            long type = switch (urgency) {
                case NORMAL -> Element.BASIC_GROUP_CALL;
                case IMMINENT_PERIL -> Element.IMMINENT_PERIL_GROUP_CALL;
                case EMERGENCY -> Element.EMERGENCY_GROUP_CALL;
            };
            return message.with(Element.CALL_TYPE, type)
                    .with(Element.LAST_CHANGE_TIME, seconds)
                    .with(Element.LAST_USER_TO_CHANGE, user);
        }
    }

    private static final Signal RELEASED = Signal.named("call released");
    private static final Event<Change> ESTABLISHED = Event.named("call established");
    private static final Event<Change> ANNOUNCED = Event.named(GROUP_CALL_ANNOUNCEMENT.label());
    private static final Event<Urgency> UPGRADE = Event.named("user upgrades");
    private static final Event<Urgency> DOWNGRADE = Event.named("user downgrades");

    private final Member member;
    private final Line line;
    private final Supplier<MonpMessage> announcement;
    private final Machine<State> machine;
    private Change current = new Change(Urgency.NORMAL, 0, "");

    /** Makes a control that is given the call's present announcement when it needs to speak of the call. */
    GroupCallType(Member member, Supplier<MonpMessage> announcement) {
        this.member = member;
        this.line = member.line();
        this.announcement = announcement;
        this.machine = new Machine<>(member.context(), "group-call-type:" + line.name(), State.T0);
        machine.in(State.T0).on(ESTABLISHED, this::become); // 10.2.3.4.5, 10.2.3.4.6
        urgent(inCall(State.T1), GROUP_CALL_EMERGENCY_END, TFG13);
        urgent(inCall(State.T3), GROUP_CALL_IMMINENT_PERIL_END, TFG14);

        basic(inCall(State.T2));
    }

    Change current() {
        return current;
    }

    /** The user has joined a call, or has merged into another. If it lacks their own urgency, they bring that. */
    void established(Change change) {
        released();
        machine.fire(ESTABLISHED, change);
        if (line.ownUrgency().exceeds(change.urgency())) {
            declare();
        }
    }

    void released() {
        machine.fire(RELEASED);
    }

    void announced(Change change) {
        machine.fire(ANNOUNCED, change);
    }

    void ended(MonpMessage end) {
        machine.fire(end.type(), end);
    }

    /** Gives the call the user's own urgency, unless it has a higher one. If it has the same, it is now theirs to end. */
    void declare() {
        if (line.ownUrgency() != Urgency.NORMAL && !current.urgency().exceeds(line.ownUrgency())) {
            machine.fire(UPGRADE, line.ownUrgency());
        }
    }

    /** Only whoever made the call urgent may end that, or a dispatcher. */
    boolean downgrade() {
        boolean allowed = current.user().equals(member.user().id())
                || member.user().prefers(UserProfile.Preference.ACT_FOR_OTHERS);
        return allowed && machine.offer(DOWNGRADE, Urgency.NORMAL);
    }

    private Handlers inCall(State state) {
        Handlers in = machine.in(state);
        in.on(UPGRADE, this::upgrade); // 10.2.3.4.7.1

        in.on(ANNOUNCED, change -> {
            // 10.2.3.4.7.2. An end that this user did not hear of may be of another's urgency, from before a merge.
            boolean lapsed = change.seconds() >= lapse().seconds();
            if (Change.ORDER.compare(change, current) > 0
                    && (lapsed || !line.ownUrgency().exceeds(change.urgency()))) {
                become(change);
            } else if (Change.ORDER.compare(change, current) > 0) {
                current = change;
                upgrade(line.ownUrgency());
            }
        });
        in.on(RELEASED, () -> {
            // 10.2.3.4.10
            machine.stopAllTimers();
            machine.enter(State.T0);
        });
        return in;
    }

    private void basic(Handlers in) {

        in.on(TFG11, () -> repeatEnd(GROUP_CALL_EMERGENCY_END, TFG11, CFG11)); // 10.2.3.4.8.2
        in.on(TFG12, () -> repeatEnd(GROUP_CALL_IMMINENT_PERIL_END, TFG12, CFG12)); // 10.2.3.4.8.5
    }

    private void urgent(Handlers in, MonpType end, StandardTimer lapse) {
        in.on(DOWNGRADE, normal -> {
            // 10.2.3.4.8.1, 10.2.3.4.8.4
            boolean emergency = end == GROUP_CALL_EMERGENCY_END;
            become(ownChangeTo(normal));
            machine.reset(emergency ? CFG11 : CFG12);
            sendEnd(end, emergency ? TFG11 : TFG12);
        });
        in.on(end, message -> {
            // 10.2.3.4.8.3, 10.2.3.4.8.6
            if (Change.in(message).seconds() >= current.seconds()) {
                become(Change.in(message));
            }
        });
        in.on(lapse, () -> become(lapse())); // 10.2.3.4.8.8, 10.2.3.4.8.9
    }

    private void upgrade(Urgency urgency) {
        become(ownChangeTo(urgency));
        member.send(announcement.get());
    }

    private void repeatEnd(MonpType end, StandardTimer timer, StandardCounter counter) {
        if (machine.tryAgain(counter)) {
            sendEnd(end, timer);
        }
    }

    private void sendEnd(MonpType end, StandardTimer timer) {
        member.send(announcement.get().as(end));
        machine.start(timer);
    }

    /** Times are whole seconds, so a change is dated after the last even if it comes within the same second. */
    private Change ownChangeTo(Urgency urgency) {
        return new Change(
                urgency,
                Math.max(member.seconds(), current.seconds() + 1),
                member.user().id());
    }

    /** The change that every member makes alike when the urgency has lasted for as long as it may. */
    private Change lapse() {
        long limit = member.context()
                .timing()
                .of(current.urgency() == Urgency.EMERGENCY ? TFG13 : TFG14)
                .toSeconds();
        return new Change(Urgency.NORMAL, current.seconds() + Math.max(1, limit), current.user());
    }

    private void become(Change change) {
        Urgency own = line.ownUrgency();
        boolean joining = machine.isIn(State.T0);
        current = change;
        machine.stopAllTimers();
        machine.enter(
                switch (change.urgency()) {
                    case EMERGENCY -> State.T1;
                    case NORMAL -> State.T2;
                    case IMMINENT_PERIL -> State.T3;
                });
        if (change.urgency() != Urgency.NORMAL) {
            StandardTimer lapse = change.urgency() == Urgency.EMERGENCY ? TFG13 : TFG14;
            machine.start(lapse, member.leftOf(lapse, change.seconds()));
        }
        line.setUrgency(change.urgency(), change.user());
        line.setOwnUrgency(joining || change.urgency() == own ? own : Urgency.NORMAL);
    }
}
