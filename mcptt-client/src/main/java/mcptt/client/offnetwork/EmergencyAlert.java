package mcptt.client.offnetwork;

import static mcptt.core.machine.StandardTimer.TFE1;
import static mcptt.core.machine.StandardTimer.TFE2;
import static mcptt.core.monp.MonpType.GROUP_EMERGENCY_ALERT;
import static mcptt.core.monp.MonpType.GROUP_EMERGENCY_ALERT_ACK;
import static mcptt.core.monp.MonpType.GROUP_EMERGENCY_ALERT_CANCEL;
import static mcptt.core.monp.MonpType.GROUP_EMERGENCY_ALERT_CANCEL_ACK;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.client.line.Action;
import mcptt.client.line.Line;
import mcptt.client.line.Notice.Kind;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.StateName;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Timer;
import mcptt.core.xml.Location;

/** Emergency alerts in one off-network group, TS 24.379 12.2: the user's own, and those of others. */
final class EmergencyAlert {
    private enum State implements StateName {
        E1("E1: not in emergency state"),
        E2("E2: emergency state");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    private static final int MOST_ALERTS = 1000;
    private static final Event<Action> RAISE = Event.named("user alerts");
    private static final Event<Action> CANCEL = Event.named("user cancels");
    private static final Event<String> LAPSED = Event.named(TFE1.label());

    private final Member member;
    private final Line line;
    private final String ownId;
    private final Machine<State> machine;

    /** TFE1 for each user whose alert stands. */
    private final Map<String, Timer> others = new HashMap<>();

    private boolean acknowledged;

    EmergencyAlert(Member member) {
        this.member = member;
        this.line = member.line();
        this.ownId = member.user().id();
        this.machine = new Machine<>(member.context(), "emergency-alert:" + line.name(), State.E1);
        anyState(machine.in(State.E1));
        anyState(machine.in(State.E2));
        emergency(machine.in(State.E2));
    }

    /** Off-network, an alert can be cancelled only by whoever repeats it. */
    boolean perform(Action action) {
        return action.user().orElse(ownId).equals(ownId)
                && machine.offer(action.verb() == Action.Verb.ALERT ? RAISE : CANCEL, action);
    }

    void receive(MonpMessage message) {
        machine.fire(message.type(), message);
    }

    private void anyState(Handlers in) {
        in.on(RAISE, action -> {
            // 12.2.3.1
            acknowledged = false;
            machine.enter(State.E2);
            send();
        });
        in.on(GROUP_EMERGENCY_ALERT, this::alerted); // 12.2.3.3, 12.2.3.4
        in.on(GROUP_EMERGENCY_ALERT_CANCEL, cancel -> {
            // 12.2.3.6
            if (forget(cancel.get(Element.ORIGINATING_USER))) {
                member.send(cancel.as(GROUP_EMERGENCY_ALERT_CANCEL_ACK).with(Element.SENDING_USER, ownId));
            }
        });
        in.on(LAPSED, this::forget); // 12.2.3.7
    }

    private void emergency(Handlers in) {
        in.on(TFE2, this::send); // 12.2.3.2
        in.on(GROUP_EMERGENCY_ALERT_ACK, ack -> {
            if (!acknowledged && ack.get(Element.ORIGINATING_USER).equals(ownId)) {
                acknowledged = true;
                line.tell(Kind.ALERT_RECEIVED);
            }
        });
        in.on(CANCEL, action -> {
            // 12.2.3.5
            member.send(MonpMessage.of(GROUP_EMERGENCY_ALERT_CANCEL)
                    .with(Element.ORIGINATING_USER, ownId)
                    .with(Element.SENDING_USER, ownId));
            machine.stop(TFE2);
            machine.enter(State.E1);
        });
    }

    private void send() {
        MonpMessage alert = MonpMessage.of(GROUP_EMERGENCY_ALERT)
                .with(Element.ORIGINATING_USER, ownId)
                .with(Element.ORGANIZATION, ownId.replaceFirst(".*@", ""));
        member.send(member.user()
                .location()
                .get()
                .map(place -> alert.with(Element.USER_LOCATION, place.toOctets()))
                .orElse(alert));
        machine.start(TFE2);
    }

    private void alerted(MonpMessage alert) {
        String user = alert.get(Element.ORIGINATING_USER);
        if (!others.containsKey(user) && others.size() < MOST_ALERTS) {
            others.put(user, member.context().clock().timer(() -> machine.fire(LAPSED, user)));
            member.send(alert.as(GROUP_EMERGENCY_ALERT_ACK).with(Element.SENDING_USER, ownId));
            Optional<Location> place = alert.has(Element.USER_LOCATION)
                    ? Location.ofOctets(alert.get(Element.USER_LOCATION))
                    : Optional.empty();
            line.tell(
                    Kind.ALERT, SipUris.name(user), place.map(Location::degrees).orElse(List.of()));
        }
        Optional.ofNullable(others.get(user))
                .ifPresent(lapse -> lapse.start(member.context().timing().of(TFE1)));
    }

    private boolean forget(String user) {
        Timer lapse = others.remove(user);
        if (lapse != null) {
            lapse.stop();
            line.tell(Kind.ALERT_CANCELLED, SipUris.name(user));
        }
        return lapse != null;
    }
}
