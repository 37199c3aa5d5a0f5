package mcptt.client.offnetwork;

import static java.util.Objects.requireNonNull;
import static mcptt.core.machine.StandardTimer.TFG1;
import static mcptt.core.machine.StandardTimer.TFG2;
import static mcptt.core.machine.StandardTimer.TFG3;
import static mcptt.core.monp.MonpType.GROUP_CALL_ACCEPT;
import static mcptt.core.monp.MonpType.GROUP_CALL_ANNOUNCEMENT;
import static mcptt.core.monp.MonpType.GROUP_CALL_PROBE;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import mcptt.client.floor.MediaPlane;
import mcptt.client.floor.OffNetworkFloor;
import mcptt.client.line.Action;
import mcptt.client.line.CallControl;
import mcptt.client.line.Line;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpCodec;
import mcptt.core.monp.MonpMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.time.Clock;
import org.jspecify.annotations.Nullable;

/** Basic call control of one off-network group, TS 24.379 10.2.2, for a user who joins calls without being asked. */
public final class BasicGroupCall implements CallControl {
    private enum State implements StateName {
        S1("S1: start-stop"),
        S2("S2: waiting for call announcement"),
        S3("S3: part of ongoing call");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /** A call as its announcement describes it. */
    private record Call(MonpMessage announcement, SessionDescription session) {
        /** Of two calls in one group the earlier wins, and then the one with the lower identifier (10.2.2.4.6.1). */
        static final Comparator<Call> PRECEDENCE = Comparator.<Call, Long>comparing(
                        call -> call.announcement.get(Element.START_TIME))
                .thenComparing(call -> call.announcement.get(Element.CALL_ID));
    }

    private static final Signal INITIATE = Signal.named("call initiated");
    private static final Event<Call> ANNOUNCEMENT = Event.named(GROUP_CALL_ANNOUNCEMENT.label());

    private final Context context;
    private final Network network;
    private final UserProfile user;
    private final GroupProfile.OffNetwork group;
    private final Line line;
    private final InetSocketAddress groupAddress;
    private final Port port;
    private final Machine<State> machine;
    private @Nullable Call call;
    private @Nullable OffNetworkFloor floor;
    private boolean probed;

    public BasicGroupCall(
            Context context, Network network, UserProfile user, GroupProfile.OffNetwork group, Line line) {
        this.context = context;
        this.network = network;
        this.user = user;
        this.group = group;
        this.line = line;
        this.groupAddress = new InetSocketAddress(group.audio().getAddress(), MonpCodec.PORT);
        this.machine = new Machine<>(context, "group-call:" + group.name(), State.S1);
        this.port = network.join(groupAddress, this::receive);
        startStop(machine.in(State.S1));
        waitingForAnnouncement(machine.in(State.S2));
        partOfOngoingCall(machine.in(State.S3));
    }

    @Override
    public void pressed() {
        if (floor == null) {
            machine.fire(INITIATE);
        } else {
            floor.pressed();
        }
    }

    @Override
    public void released() {
        if (floor != null) {
            floor.released();
        }
    }

    @Override
    public boolean perform(Action action) {
        return false;
    }

    @Override
    public boolean hasService() {
        return true;
    }

    private void receive(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        MonpMessage message = MonpCodec.decode(datagram);
        if (!message.has(Element.GROUP_ID) || !message.get(Element.GROUP_ID).equals(group.id())) {
            return;
        }
        if (message.type() != GROUP_CALL_ANNOUNCEMENT) {
            machine.fire(message.type(), message);
            return;
        }
        SessionDescription session = SessionDescription.parse(message.get(Element.SDP));
        if (!isOnGroupAddress(session) || message.get(Element.REFRESH_INTERVAL_MILLIS) == 0) {
            throw new MalformedException("the announced call cannot be joined");
        }
        machine.fire(ANNOUNCEMENT, new Call(message.without(Element.PROBE_RESPONSE), session));
    }

    private void startStop(Handlers in) {
        in.on(
                INITIATE,
                () -> { // 10.2.2.4.2.1
                    machine.start(TFG1);
                    machine.enter(State.S2);
                    probe();
                });
        in.on(
                ANNOUNCEMENT,
                announced -> { // 10.2.2.4.3.3
                    takePart(announced, false);
                    if (announced.announcement().has(Element.CONFIRM_MODE)) {
                        confirm(announced.announcement());
                    }
                });
    }

    private void waitingForAnnouncement(Handlers in) {
        in.on(TFG3, this::probe); // 10.2.2.4.2.2
        in.on(
                TFG1,
                () -> { // 10.2.2.4.3.1
                    Call fresh = newCall();
                    send(fresh.announcement());
                    takePart(fresh, true);
                });
        in.on(ANNOUNCEMENT, announced -> takePart(announced, false)); // 10.2.2.4.3.2
    }

    private void partOfOngoingCall(Handlers in) {
        in.on(
                GROUP_CALL_PROBE,
                probe -> { // 10.2.2.4.2.3
                    if (!probed) {
                        probed = true;
                        machine.start(TFG2, Duration.ofNanos(context.random().nextLong(Clock.SECOND / 12)));
                    }
                });
        in.on(
                TFG2,
                () -> { // 10.2.2.4.4.1
                    MonpMessage announcement = requireNonNull(call).announcement();
                    send(probed ? announcement.with(Element.PROBE_RESPONSE, true) : announcement);
                    awaitTurnToAnnounce();
                });
        in.on(ANNOUNCEMENT, announced -> {
            int precedence = Call.PRECEDENCE.compare(announced, requireNonNull(call));
            if (precedence == 0) { // 10.2.2.4.4.2: another member has announced for us
                awaitTurnToAnnounce();
            } else if (precedence < 0) { // 10.2.2.4.6.1
                takePart(announced, false);
            }
        });
    }

    private void probe() {
        send(MonpMessage.of(GROUP_CALL_PROBE).with(Element.GROUP_ID, group.id()));
        machine.start(TFG3);
    }

    private void confirm(MonpMessage announcement) {
        send(MonpMessage.of(GROUP_CALL_ACCEPT)
                .with(Element.CALL_ID, announcement.get(Element.CALL_ID))
                .with(Element.CALL_TYPE, announcement.get(Element.CALL_TYPE))
                .with(Element.GROUP_ID, group.id())
                .with(Element.SENDING_USER, user.id()));
    }

    private void takePart(Call joined, boolean originating) {
        if (floor != null) {
            floor.close();
        }
        call = joined;
        machine.stopAllTimers();
        machine.enter(State.S3);
        awaitTurnToAnnounce();
        MediaPlane media = MediaPlane.multicast(context, network, user, joined.session());
        floor = new OffNetworkFloor(
                context, user, line, media, joined.session().options().queueing() ? group.queueSize() : 0);
        floor.established(originating);
    }

    /** 10.2.2.4.1.1: between two thirds and four thirds of the refresh interval. */
    private void awaitTurnToAnnounce() {
        probed = false;
        long interval = requireNonNull(call).announcement().get(Element.REFRESH_INTERVAL_MILLIS) * Clock.MILLISECOND;
        machine.start(TFG2, Duration.ofNanos(context.random().nextLong(2 * interval / 3, 4 * interval / 3)));
    }

    private Call newCall() {
        SessionDescription session = SessionDescription.of(
                group.audio(), AudioFormat.DEFAULT, FloorOptions.of(group.queueSize() > 0, OptionalInt.empty()));
        long now = context.clock().wallTime().getEpochSecond();
        MonpMessage announcement = MonpMessage.of(GROUP_CALL_ANNOUNCEMENT)
                .with(Element.CALL_ID, context.random().nextLong(1 << 16))
                .with(Element.CALL_TYPE, Element.BASIC_GROUP_CALL)
                .with(
                        Element.REFRESH_INTERVAL_MILLIS,
                        Math.min(0xFFFF, context.timing().of(TFG2).toMillis()))
                .with(Element.START_TIME, now)
                .with(Element.LAST_CHANGE_TIME, now)
                .with(Element.GROUP_ID, group.id())
                .with(Element.SDP, session.encode(network.address(), 1))
                .with(Element.ORIGINATING_USER, user.id())
                .with(Element.LAST_USER_TO_CHANGE, user.id());
        return new Call(announcement, session);
    }

    /** Whether both streams are on the group's address, each on a port of its own. */
    private boolean isOnGroupAddress(SessionDescription session) {
        Set<InetSocketAddress> ports = new HashSet<>(
                List.of(groupAddress, session.audio(), session.floor().orElse(groupAddress)));
        return ports.size() == 3
                && ports.stream().allMatch(each -> each.getAddress().equals(groupAddress.getAddress()));
    }

    private void send(MonpMessage message) {
        port.send(MonpCodec.encode(message), groupAddress);
    }
}
