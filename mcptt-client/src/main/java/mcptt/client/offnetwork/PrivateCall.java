package mcptt.client.offnetwork;

import static java.util.Objects.requireNonNull;
import static mcptt.core.machine.StandardCounter.CFP1;
import static mcptt.core.machine.StandardCounter.CFP3;
import static mcptt.core.machine.StandardCounter.CFP4;
import static mcptt.core.machine.StandardTimer.TFP1;
import static mcptt.core.machine.StandardTimer.TFP2;
import static mcptt.core.machine.StandardTimer.TFP3;
import static mcptt.core.machine.StandardTimer.TFP4;
import static mcptt.core.machine.StandardTimer.TFP5;
import static mcptt.core.machine.StandardTimer.TFP7;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_ACCEPT;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_ACCEPT_ACK;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_REJECT;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_RELEASE;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_RELEASE_ACK;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_RINGING;
import static mcptt.core.monp.MonpType.PRIVATE_CALL_SETUP_REQUEST;

import java.util.Optional;
import mcptt.client.floor.Floor;
import mcptt.client.floor.MediaPlane;
import mcptt.client.floor.OffNetworkFloor;
import mcptt.client.floor.OpenFloor;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.CallControl;
import mcptt.client.line.Line;
import mcptt.client.line.Line.Status;
import mcptt.client.line.Notice.Kind;
import mcptt.client.profile.UserProfile;
import mcptt.core.call.Commencement;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.SipUris;
import mcptt.core.trace.AccessResult;
import org.jspecify.annotations.Nullable;

/** Off-network private call control with one other user, TS 24.379 11.2.2. Refusals are told as SIP would have them. */
final class PrivateCall implements CallControl {
    private enum State implements StateName {
        P0("P0: start-stop"),
        P1("P1: ignoring same call id"),
        P2("P2: waiting for call response"),
        P3("P3: waiting for release response"),
        P4("P4: part of ongoing call"),
        P5("P5: pending");

        private final String label;

        State(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /** What a private call needs of its client. */
    interface Host {
        /** A line for a call that comes in. */
        Line newLine(String peerId);

        MediaPlane newMedia();

        void send(String peerId, MonpMessage message);

        void forget(String peerId);
    }

    private static final long MANUAL = 1;
    private static final long REJECTED = 0;
    private static final long MEDIA_FAILURE = 1;
    private static final long BUSY = 2;
    private static final long SECURITY_FAILURE = 3;
    private static final long FAILED = 4;

    private static final Signal MEDIA = Signal.named("RTP media");
    private static final Event<Action> CALL = Event.named("user calls");
    private static final Event<Action> ANSWER = Event.named("user answers");
    private static final Event<Action> LEAVE = Event.named("user leaves");
    private static final Event<MonpMessage> NEW_CALL = Event.named("PRIVATE CALL SETUP REQUEST for another call");

    private final Context context;
    private final UserProfile user;
    private final String peerId;
    private final Host host;
    private final Machine<State> machine;
    private final Repeater repeater;
    private final PrivateCallType type;
    private @Nullable MonpMessage request;
    private @Nullable Line line;
    private @Nullable MediaPlane media;
    private @Nullable Floor floor;
    private String ownSdp = "";
    private boolean floorControl;

    PrivateCall(Context context, UserProfile user, String peerId, Host host) {
        this.context = context;
        this.user = user;
        this.peerId = peerId;
        this.host = host;
        this.machine = new Machine<>(context, "private-call:@" + SipUris.name(peerId), State.P0);
        this.repeater = new Repeater(context.timing(), machine, this::send);
        this.type = new PrivateCallType(
                context, user.id(), peerId, this::send, () -> fail(408, "the other user did not answer"));
        noCall(machine.in(State.P0));
        ignoring(machine.in(State.P1));
        waitingForResponse(machine.in(State.P2));
        waitingForRelease(machine.in(State.P3));
        ongoing(machine.in(State.P4));
        pending(machine.in(State.P5));
    }

    /** Takes the line on which the user is about to call, and returns false if there is a call already. */
    boolean serve(Line fresh) {
        if (line == null) {
            line = fresh;
            fresh.wireTo(this);
        }
        return line == fresh;
    }

    @Override
    public void pressed() {
        if (floor != null) {
            floor.pressed();
        } else {
            perform(Action.of(Verb.ANSWER));
        }
    }

    @Override
    public void released() {
        Optional.ofNullable(floor).ifPresent(Floor::released);
    }

    @Override
    public boolean hasService() {
        return true;
    }

    @Override
    public boolean perform(Action action) {
        boolean ringing = line().status() == Status.RINGING;
        return switch (action.verb()) {
            case PRESS, CALL -> machine.offer(ringing ? ANSWER : CALL, action) || machine.isIn(State.P4);
            case EMERGENCY ->
                machine.offer(ringing ? ANSWER : CALL, action) || !machine.isIn(State.P4) || type.perform(action);
            case DOWNGRADE -> type.perform(action);
            case ANSWER -> ringing && machine.offer(ANSWER, action);
            case DECLINE -> ringing && machine.offer(LEAVE, action);
            case LEAVE -> machine.offer(LEAVE, action);
            default -> floor != null && floor.perform(action);
        };
    }

    void receive(MonpMessage message) {
        if (request != null && message.get(Element.CALL_ID).equals(request.get(Element.CALL_ID))) {
            type.receive(message);
            machine.fire(message.type(), message);
        } else if (message.type() == PRIVATE_CALL_SETUP_REQUEST) {
            machine.fire(NEW_CALL, message);
        } else if (message.type() == PRIVATE_CALL_RELEASE) {
            send(message.as(PRIVATE_CALL_RELEASE_ACK)); // 11.2.2.4.4.8
        }
    }

    boolean isUnused() {
        return machine.isIn(State.P0) && line == null;
    }

    private void noCall(Handlers in) {
        in.on(CALL, this::call); // 11.2.2.4.2.1
        in.on(NEW_CALL, this::consider); // 11.2.2.4.3.1, 11.2.2.4.3.2, 11.2.2.4.4.1
    }

    private void ignoring(Handlers in) {
        noCall(in);
        in.on(PRIVATE_CALL_RELEASE, release -> releasedByPeer()); // 11.2.2.4.4.8
        in.on(TFP7, () -> {
            // 11.2.2.4.5.7
            enter(State.P0);
            host.forget(peerId);
        });
    }

    private void waitingForResponse(Handlers in) {
        in.on(TFP1, () -> {
            if (repeater.again(TFP1)) { // 11.2.2.4.2.2
                return;
            }
            if (request().get(Element.COMMENCEMENT_MODE) == MANUAL) { // 11.2.2.4.2.5
                machine.start(TFP2);
            } else { // 11.2.2.4.2.4
                fail(408, "the other user could not be reached");
            }
        });
        in.on(PRIVATE_CALL_RINGING, ringing -> {
            // 11.2.2.4.2.3
            if (machine.isRunning(TFP1)) {
                machine.stop(TFP1);
                machine.start(TFP2);
                line().tell(Kind.RINGING);
            }
        });
        in.on(TFP2, () -> fail(480, "the other user did not answer")); // 11.2.2.4.2.6
        in.on(PRIVATE_CALL_REJECT, reject -> {
            // 11.2.2.4.2.7
            long reason = reject.get(Element.REASON);
            fail(
                    reason == BUSY ? 486 : reason == MEDIA_FAILURE ? 488 : 480,
                    reason == REJECTED ? "the other user declined" : "rejected with reason " + reason);
        });
        in.on(PRIVATE_CALL_ACCEPT, accept -> {
            // 11.2.2.4.2.8
            send(accept.as(PRIVATE_CALL_ACCEPT_ACK));
            sdpIn(accept)
                    .ifPresentOrElse(
                            answer -> {
                                floorControl &= answer.floor().isPresent();
                                requireNonNull(media).connect(answer);
                                establish();
                            },
                            this::release);
        });
        in.on(LEAVE, action -> release()); // 11.2.2.4.2.9
        // Beyond the standard: of two who call each other at once, the more urgent or else the lower ID goes on.
        in.on(NEW_CALL, other -> {
            int urgency = Long.compare(other.get(Element.CALL_TYPE), request().get(Element.CALL_TYPE));
            if (urgency > 0 || (urgency == 0 && peerId.compareTo(user.id()) < 0)) {
                consider(other);
            }
        });
    }

    private void waitingForRelease(Handlers in) {
        noCall(in);
        in.on(TFP3, () -> {
            if (!repeater.again(TFP3)) { // 11.2.2.4.5.2, 11.2.2.4.5.3
                ignore();
            }
        });
        in.on(PRIVATE_CALL_RELEASE_ACK, ack -> ignore()); // 11.2.2.4.5.5
    }

    private void ongoing(Handlers in) {
        in.on(LEAVE, action -> release()); // 11.2.2.4.5.1
        in.on(PRIVATE_CALL_RELEASE, release -> releasedByPeer()); // 11.2.2.4.5.4
        in.on(TFP5, this::ignore); // 11.2.2.4.5.6
        in.on(PRIVATE_CALL_ACCEPT, accept -> send(accept.as(PRIVATE_CALL_ACCEPT_ACK))); // the last was lost
        in.on(NEW_CALL, this::consider); // so was the other's release
    }

    private void pending(Handlers in) {
        in.on(TFP4, () -> {
            if (!repeater.again(TFP4)) { // 11.2.2.4.3.3, 11.2.2.4.3.5
                release();
            }
        });
        in.on(PRIVATE_CALL_ACCEPT_ACK, ack -> establishIfAccepted()); // 11.2.2.4.3.4
        in.on(MEDIA, this::establishIfAccepted); // 11.2.2.4.3.4
        in.on(TFP2, () -> reject(FAILED)); // 11.2.2.4.4.2
        in.on(ANSWER, action -> accept()); // 11.2.2.4.4.3
        in.on(LEAVE, action -> reject(REJECTED)); // 11.2.2.4.4.7
        in.on(PRIVATE_CALL_RELEASE, release -> releasedByPeer()); // 11.2.2.4.4.8
        in.on(PRIVATE_CALL_SETUP_REQUEST, again -> {
            if (machine.isRunning(TFP2)) {
                send(again.as(PRIVATE_CALL_RINGING));
            }
        });
        in.on(NEW_CALL, this::consider);
    }

    private void call(Action action) {
        floorControl = action.floorControl();
        media = host.newMedia();
        media.offerKey(peerId);
        SessionDescription offer = media.describe(AudioFormat.DEFAULT, FloorOptions.NONE);
        ownSdp = (floorControl ? offer : offer.withoutFloorControl())
                .encode(offer.audio().getAddress(), 1);
        request = MonpMessage.of(PRIVATE_CALL_SETUP_REQUEST)
                .with(Element.CALL_ID, context.random().nextLong(1 << 16))
                .with(Element.COMMENCEMENT_MODE, action.commencement() == Commencement.MANUAL ? MANUAL : 0)
                .with(
                        Element.CALL_TYPE,
                        action.verb() == Verb.EMERGENCY ? Element.EMERGENCY_PRIVATE_CALL : Element.PRIVATE_CALL)
                .with(Element.CALLER, user.id())
                .with(Element.CALLEE, peerId)
                .with(Element.SDP, ownSdp);
        enter(State.P2);
        repeater.begin(request, TFP1, CFP1);
        line().setStatus(Status.CALLING);
        line().tell(Kind.CALLING);
    }

    /** A user who was calling too is not asked. */
    private void consider(MonpMessage setup) {
        boolean wasCalling = machine.isIn(State.P2);
        closeMedia();
        request = setup;
        if (sdpIn(setup).isEmpty()) {
            reject(MEDIA_FAILURE);
            return;
        }
        serve(line != null ? line : host.newLine(peerId));
        enter(State.P5);
        if (!wasCalling
                && (setup.get(Element.COMMENCEMENT_MODE) == MANUAL
                        || user.prefers(UserProfile.Preference.MANUAL_ANSWER))) {
            send(setup.as(PRIVATE_CALL_RINGING));
            machine.start(TFP2);
            line().setStatus(Status.RINGING);
            line().tell(Kind.INCOMING, "private", SipUris.name(peerId));
        } else {
            accept();
        }
    }

    private void accept() {
        SessionDescription offer = sdpIn(request()).orElseThrow();
        floorControl = offer.floor().isPresent();
        media = host.newMedia();
        try {
            media.acceptKey(offer, peerId);
        } catch (MalformedException e) {
            reject(SECURITY_FAILURE);
            return;
        }
        media.connect(offer);
        media.onUnexpectedVoice(() -> machine.fire(MEDIA));
        SessionDescription answer =
                media.describe(offer.format(), FloorOptions.NONE).answering(offer);
        ownSdp = answer.encode(answer.audio().getAddress(), 1);
        machine.stop(TFP2);
        repeater.begin(own().as(PRIVATE_CALL_ACCEPT), TFP4, CFP4);
        line().setStatus(Status.CALLING);
    }

    private void establishIfAccepted() {
        if (media != null) {
            establish();
        }
    }

    private void establish() {
        boolean originating = machine.isIn(State.P2);
        boolean emergency = request().get(Element.CALL_TYPE) == Element.EMERGENCY_PRIVATE_CALL;
        enter(State.P4);
        machine.start(TFP5);
        line().setStatus(Status.IN_CALL);
        line().tell(Kind.CALL_STARTED, "private");
        boolean wantsEmergency = line().ownUrgency() == Urgency.EMERGENCY;
        type.established(
                new PrivateCallType.Call(line(), own(), emergency, request().get(Element.CALLER)));
        if (wantsEmergency) {
            type.perform(Action.of(Verb.EMERGENCY));
        }
        if (floorControl) {
            OffNetworkFloor participant = new OffNetworkFloor(context, user, line(), requireNonNull(media), 0);
            floor = participant;
            participant.established(originating);
        } else {
            floor = new OpenFloor(line(), requireNonNull(media));
        }
    }

    private void reject(long reason) {
        send(request().as(PRIVATE_CALL_REJECT).with(Element.REASON, reason));
        ignore();
    }

    private void fail(int status, String reason) {
        line().tell(Kind.REFUSED, status, reason);
        ignore();
    }

    private void release() {
        end(State.P3);
        repeater.begin(request().as(PRIVATE_CALL_RELEASE), TFP3, CFP3);
    }

    private void releasedByPeer() {
        send(request().as(PRIVATE_CALL_RELEASE_ACK));
        ignore();
    }

    private void ignore() {
        end(State.P1);
        machine.start(TFP7);
    }

    private void end(State next) {
        Optional<Line> ended = Optional.ofNullable(line);
        ended.ifPresent(over -> over.button().settle(AccessResult.FAILED));
        closeMedia();
        line = null;
        enter(next);
        ended.ifPresent(over -> {
            over.setStatus(Status.IDLE);
            over.button().spurtOver();
        });
    }

    private void closeMedia() {
        type.released();
        Optional.ofNullable(floor).ifPresent(Floor::close);
        Optional.ofNullable(media).ifPresent(MediaPlane::close);
        floor = null;
        media = null;
    }

    private void enter(State next) {
        machine.stopAllTimers();
        machine.enter(next);
    }

    /** One that differs from this user in whether it is encrypted is of no use. */
    private Optional<SessionDescription> sdpIn(MonpMessage message) {
        return SessionDescription.in(
                        Enclosures.of(new BodyPart(SessionDescription.MEDIA_TYPE, message.get(Element.SDP))))
                .filter(description ->
                        description.encryption().on() == user.keyring().isPresent());
    }

    private void send(MonpMessage message) {
        host.send(peerId, message);
    }

    private MonpMessage own() {
        return request().with(Element.SDP, ownSdp);
    }

    private MonpMessage request() {
        return requireNonNull(request);
    }

    private Line line() {
        return requireNonNull(line);
    }
}
