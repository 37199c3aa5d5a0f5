package mcptt.client.onnetwork;

import static java.util.Objects.requireNonNull;
import static mcptt.core.floor.FloorMessageType.ACKNOWLEDGEMENT;
import static mcptt.core.floor.FloorMessageType.CONNECT;
import static mcptt.core.floor.FloorMessageType.DISCONNECT;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import mcptt.client.floor.MediaPlane;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.call.Commencement;
import mcptt.core.call.Session;
import mcptt.core.call.Urgency;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.SessionIdentity;
import mcptt.core.floor.FloorMessage;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Draft;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.core.xml.ResourceList;
import org.jspecify.annotations.Nullable;

/**
 * A session that is set up ahead of the calls that use it, one at a time (TS 24.379 clause 8), with its call control
 * (MCPC, TS 24.380 9.2.2).
 */
final class PreEstablishedSession implements Session.Listener {
    private enum State implements StateName {
        START_STOP("Start-stop"),
        NOT_IN_USE("U: Pre-established session not in use"),
        IN_USE("U: Pre-established session in use");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    private static final Signal OPEN = Signal.named("200 OK");
    private static final Signal LEFT = Signal.named("call left");
    private static final Signal CLOSED = Signal.named("session ended");
    private static final Signal JUST_DISCONNECTED = Signal.named("time for a late Connect over");
    private static final Signal NO_CONNECT = Signal.named("no Connect");

    /** The called user may ring, and an INVITE to them may take 32 s to time out. */
    private static final Duration LONGEST_SET_UP = Duration.ofSeconds(70);

    /** For this long, a Connect for the call that was last disconnected is taken to have been overtaken. */
    private static final Duration TIME_FOR_LATE_CONNECT = Duration.ofSeconds(2);

    private final Account account;
    private final Function<CallSetup, OnNetworkCall> callFor;
    private final Runnable onClosed;
    private final MediaPlane media;
    private final Session session;
    private final Machine<State> machine;

    /** The REFERs that have no answer yet. Only the first is out, so that a leaving cannot overtake a calling. */
    private final Deque<Runnable> refers = new ArrayDeque<>();

    private FloorOptions agreed = FloorOptions.NONE;
    private @Nullable Use use;
    private String disconnected = "";

    /** Sends the INVITE. The function gives the call control for whoever a Connect comes from. */
    PreEstablishedSession(Account account, Function<CallSetup, OnNetworkCall> callFor, Runnable onClosed) {
        this.account = account;
        this.callFor = callFor;
        this.onClosed = onClosed;
        this.media = account.newMedia();
        this.session = new Session(account.context, account.contact(), account.offerOf(media, false), this);
        this.machine = new Machine<>(account.context, "pre-established", State.START_STOP);
        machine.inAnyState(CLOSED, () -> machine.enter(State.START_STOP));
        machine.in(State.START_STOP).on(OPEN, () -> machine.enter(State.NOT_IN_USE));
        notInUse(machine.in(State.NOT_IN_USE));
        inUse(machine.in(State.IN_USE));
        media.onMcpc(message -> machine.fire(message.type(), message));
        session.invite(account.withService(), Account.marked(Enclosures.NONE), provisional -> {}, this::opened);
    }

    boolean isFree() {
        return machine.isIn(State.NOT_IN_USE) && use == null && refers.isEmpty();
    }

    /** 10.1.1.2.2.1: the REFER's list has an entry for each target, which carries the INVITE that is meant. */
    Leg call(CallSetup setup, boolean requestFloor, Leg.Listener call) {
        Use calling = new Use(call, setup.target(), requestFloor);
        use = calling;
        Enclosures meant = Enclosures.of(new BodyPart(SessionDescription.MEDIA_TYPE, sdp(requestFloor)))
                .and(setup.toReferredRequest(account.clientId));
        String contentId = account.context.newToken() + "@" + account.service.domain();
        Enclosures list = Enclosures.of(ResourceList.toBody(
                        setup.targets().stream().map(meant::appendTo).toList()))
                .with("Require", "multiple-refer")
                .with("Content-Disposition", "recipient-list")
                .with("Content-ID", "<" + contentId + ">");
        machine.start(NO_CONNECT, LONGEST_SET_UP);
        refer("cid:" + contentId, list, response -> {
            if (response.isSuccess() || !calling.equals(use) || !machine.isIn(State.NOT_IN_USE)) {
                return;
            }
            takeBack();
            if (response.status() == 481
                    || (response.status() == 486 && !response.warning().matches("\\d{3} .*"))) {
                call.displaced();
            } else {
                call.refused(response.status(), response.explanation());
            }
        });
        return calling;
    }

    void close() {
        session.hangUp(Enclosures.NONE);
        media.close();
        Optional<Use> last = takeBack();
        machine.fire(CLOSED);
        last.ifPresent(ended -> ended.call.ended());
    }

    @Override
    public Enclosures modified(ServerTransaction request, McpttInfo info) {
        if (use != null) {
            use.call.modified(info);
        }
        return Enclosures.NONE;
    }

    @Override
    public void moved(SessionDescription server) {
        account.connect(media, server);
    }

    @Override
    public void ended() {
        close();
        onClosed.run();
    }

    /** 9.2.2.3. A Connect answers our REFER, or else brings another call, which takes the session from ours. */
    private void notInUse(Handlers in) {
        in.on(CONNECT, connect -> {
            SessionIdentity identity = connect.get(Field.SESSION_IDENTITY).orElse(null);
            Optional<String> group = connect.get(Field.GROUP_IDENTITY).map(SipUris::canonical);
            Optional<String> caller = connect.get(Field.INVITING_USER).map(SipUris::canonical);
            if (identity != null && mayBeStale(identity)) {
                return;
            }
            if (identity == null) {
                acknowledge(Field.NOT_ACCEPTED);
            } else if (use != null
                    && group.or(() -> caller).map(use.target::equals).orElse(true)) {
                connected(use, identity, connect);
            } else {
                CallType type = group.isEmpty()
                        ? CallType.PRIVATE
                        : CallType.ofMcpcCode(identity.sessionType())
                                .filter(CallType::isGroup)
                                .orElse(CallType.PREARRANGED);
                Optional<Use> displaced = takeBack();
                group.or(() -> caller)
                        .ifPresentOrElse(
                                target -> offered(
                                        new CallSetup(
                                                type,
                                                caller.orElse(target),
                                                List.of(target),
                                                false,
                                                Urgency.NORMAL,
                                                Commencement.AUTOMATIC),
                                        identity),
                                () -> acknowledge(Field.NOT_ACCEPTED));
                displaced.ifPresent(ours -> ours.call.displaced());
            }
        });
        in.on(DISCONNECT, disconnect -> {
            acknowledge(disconnect);
            if (identityIn(disconnect).isEmpty()) {
                takeBack()
                        .ifPresent(ours -> ours.call.refused(
                                480, disconnect.get(Field.WARNING_TEXT).orElse("the call could not be set up")));
            } else if (use != null) { // it may be for our call, whose every Connect was lost
                use.call.displaced();
            }
        });
        in.on(NO_CONNECT, () -> Optional.ofNullable(use).ifPresent(ours -> ours.call.refused(408, "no Connect came")));
    }

    /** 9.2.2.4. A Disconnect that names no call is for whichever we think we are in. */
    private void inUse(Handlers in) {
        in.on(
                CONNECT,
                connect -> acknowledge(
                        identityIn(connect).equals(requireNonNull(use).identity) ? Field.ACCEPTED : Field.BUSY));
        in.on(DISCONNECT, disconnect -> {
            acknowledge(disconnect);
            Use ours = requireNonNull(use);
            if (identityIn(disconnect).equals(ours.identity)) {
                takeBack();
                machine.enter(State.NOT_IN_USE);
                ours.call.ended();
            } else if (identityIn(disconnect).isEmpty()) {
                ours.call.ended();
            }
        });
        in.on(LEFT, () -> machine.enter(State.NOT_IN_USE));
    }

    /** Such a Connect goes unanswered, and comes again if it is meant. */
    private boolean mayBeStale(SessionIdentity identity) {
        return use == null
                && (!refers.isEmpty() || (identity.uri().equals(disconnected) && machine.isRunning(JUST_DISCONNECTED)));
    }

    private void opened(SipMessage response) {
        SessionDescription answer = SessionDescription.in(response)
                .filter(media -> response.isSuccess() && media.floor().isPresent())
                .orElse(null);
        if (answer == null) {
            ended();
            return;
        }
        agreed = answer.options().withoutRequest();
        account.connect(media, answer);
        machine.fire(OPEN);
    }

    private void connected(Use ours, SessionIdentity identity, FloorMessage connect) {
        occupy(ours, identity);
        McpttInfo info = connect.get(Field.INVITED_USER)
                .map(winner -> McpttInfo.EMPTY.with(Item.CALLED_PARTY_ID, winner))
                .orElse(McpttInfo.EMPTY);
        boolean requested =
                ours.requestedFloor && connect.get(Field.INVITING_USER).isEmpty();
        ours.call.answered(requested ? agreed.withRequest(false) : agreed, info);
    }

    private void offered(CallSetup setup, SessionIdentity identity) {
        OnNetworkCall call = callFor.apply(setup);
        if (call.isCalling()) {
            acknowledge(Field.NOT_ACCEPTED);
            return;
        }
        Use called = new Use(call, setup.target(), false);
        occupy(called, identity);
        call.connected(setup, called, agreed);
    }

    private void occupy(Use by, SessionIdentity identity) {
        use = by;
        by.identity = identity.uri();
        machine.stop(NO_CONNECT);
        machine.enter(State.IN_USE);
        acknowledge(Field.ACCEPTED);
    }

    private Optional<Use> takeBack() {
        Optional<Use> last = Optional.ofNullable(use);
        use = null;
        machine.stop(NO_CONNECT);
        return last;
    }

    private void acknowledge(FloorMessage disconnect) {
        disconnected = identityIn(disconnect);
        machine.start(JUST_DISCONNECTED, TIME_FOR_LATE_CONNECT);
        acknowledge(Field.ACCEPTED);
    }

    private void acknowledge(int reasonCode) {
        media.send(FloorMessage.of(ACKNOWLEDGEMENT, media.ssrc()).with(Field.REASON_CODE, reasonCode));
    }

    private void refer(String target, Enclosures content, Consumer<SipMessage> onResponse) {
        Dialog dialog = account.with(session.dialog().remoteTarget());
        Draft refer = dialog.request("REFER")
                .header("Contact", account.contact())
                .header("Target-Dialog", session.dialog().asTargetDialog())
                .header("Refer-To", "<" + target + ">")
                .header("Refer-Sub", "false")
                .header("Supported", "norefersub");
        refers.add(() -> dialog.send(refer.enclose(Account.marked(content)), response -> {
            refers.remove();
            Optional.ofNullable(refers.peek()).ifPresent(Runnable::run);
            onResponse.accept(response);
        }));
        if (refers.size() == 1) {
            refers.element().run();
        }
    }

    private String sdp(boolean requestFloor) {
        SessionDescription offer = account.offerOf(media, requestFloor);
        return offer.encode(offer.audio().getAddress(), 1);
    }

    private static String identityIn(FloorMessage message) {
        return message.get(Field.SESSION_IDENTITY).map(SessionIdentity::uri).orElse("");
    }

    /** One call's use of the session. */
    private final class Use implements Leg {
        final Leg.Listener call;
        final String target;
        final boolean requestedFloor;
        String identity = "";

        Use(Leg.Listener call, String target, boolean requestedFloor) {
            this.call = call;
            this.target = target;
            this.requestedFloor = requestedFloor;
        }

        @Override
        public MediaPlane media() {
            return media;
        }

        @Override
        public String sessionIdentity() {
            return identity;
        }

        @Override
        public boolean hasFloorControl() {
            return true;
        }

        @Override
        public void modify(Enclosures content, Consumer<SipMessage> onResponse) {
            session.modify(() -> content, response -> {
                if (equals(use)) {
                    onResponse.accept(response);
                }
            });
        }

        @Override
        public void hangUp() {
            if (equals(use)) {
                takeBack();
                machine.fire(LEFT);
                refer((identity.isEmpty() ? target : identity) + ";method=BYE", Enclosures.NONE, response -> {});
            }
        }
    }
}
