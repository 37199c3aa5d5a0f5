package mcptt.client.offnetwork;

import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.List;
import mcptt.client.floor.Floor;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.CallControl;
import mcptt.client.line.Line;
import mcptt.client.line.Line.Status;
import mcptt.client.line.Notice;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.machine.Context;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpCodec;
import mcptt.core.monp.MonpMessage;
import mcptt.core.monp.MonpType;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.net.Priority;
import mcptt.core.net.Receiver;
import mcptt.core.trace.AccessResult;

/** The line of an off-network group. It shares the user's actions and the group's messages out among its machines. */
final class OffNetworkGroup implements CallControl {
    private static final int RECEIVE_ONLY = 5;

    private final GroupProfile.OffNetwork group;
    private final Line line;
    private final InetSocketAddress address;
    private final Port port;
    private final GroupCall call;
    private final Broadcast broadcast;
    private final EmergencyAlert alert;

    /** Joins the group's address. What arrives there is given to the receiver, which passes the group's on to here. */
    OffNetworkGroup(
            Context context,
            Network network,
            UserProfile user,
            GroupProfile.OffNetwork group,
            Line line,
            Receiver receiver) {
        this.group = group;
        this.line = line;
        this.address = new InetSocketAddress(group.audio().getAddress(), MonpCodec.PORT);
        this.port = network.join(address, receiver);
        Member member = new Member(context, network, user, group, line, this::send);
        this.call = new GroupCall(member, this::showStatus);
        this.broadcast = new Broadcast(member, this::showStatus);
        this.alert = new EmergencyAlert(member);
    }

    InetSocketAddress address() {
        return address;
    }

    @Override
    public void pressed() {
        if (broadcast.status() == Status.IN_CALL) {
            line.button().settle(AccessResult.DENIED);
            line.tell(Notice.Kind.DENIED, RECEIVE_ONLY, "you may only listen");
            line.button().spurtOver();
        } else {
            call.floor().ifPresentOrElse(Floor::pressed, () -> call.join(Action.of(Verb.PRESS)));
        }
    }

    @Override
    public void released() {
        if (broadcast.isOwn()) {
            broadcast.leave(Action.of(Verb.RELEASE));
        } else {
            call.floor().ifPresent(Floor::released);
        }
    }

    @Override
    public boolean hasService() {
        return true;
    }

    /** A broadcast that rings or runs comes before the call. */
    @Override
    public boolean perform(Action action) {
        return switch (action.verb()) {
            case CALL -> join(action);
            case EMERGENCY, IMMINENT_PERIL -> {
                call.type().declare();
                yield join(action);
            }
            case BROADCAST -> broadcast.start(action);
            case ANSWER -> broadcast.accept(action) || (call.status() == Status.RINGING && join(action));
            case DECLINE ->
                broadcast.status() == Status.RINGING
                        ? broadcast.leave(action)
                        : call.status() == Status.RINGING && call.leave(action);
            case LEAVE -> broadcast.leave(action) || call.leave(action);
            case DOWNGRADE -> call.type().downgrade();
            case ALERT, CANCEL_ALERT -> alert.perform(action);
            default -> call.floor().filter(floor -> floor.perform(action)).isPresent();
        };
    }

    void receive(MonpMessage message) throws MalformedException {
        if (!message.get(Element.GROUP_ID).equals(group.id())) {
            return;
        }
        switch (message.type()) {
            case GROUP_CALL_BROADCAST, GROUP_CALL_BROADCAST_END -> broadcast.receive(message);
            case GROUP_EMERGENCY_ALERT,
                    GROUP_EMERGENCY_ALERT_ACK,
                    GROUP_EMERGENCY_ALERT_CANCEL,
                    GROUP_EMERGENCY_ALERT_CANCEL_ACK -> alert.receive(message);
            default -> call.receive(message);
        }
    }

    private void send(MonpMessage message) {
        boolean isAlert = message.type() == MonpType.GROUP_EMERGENCY_ALERT;
        port.mark(isAlert ? Priority.EMERGENCY : line.highestUrgency().raise(Priority.SIGNALLING));
        port.send(MonpCodec.encode(message), address);
    }

    private boolean join(Action action) {
        call.join(action);
        return true;
    }

    private void showStatus() {
        List<Status> both = List.of(call.status(), broadcast.status());
        line.setStatus(both.contains(Status.RINGING) ? Status.RINGING : Collections.max(both));
    }
}
