package mcptt.client.floor;

import static java.util.Objects.requireNonNull;
import static mcptt.client.floor.OffNetworkState.HAS_PERMISSION;
import static mcptt.client.floor.OffNetworkState.PENDING_GRANTED;
import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE;
import static mcptt.core.floor.FloorMessageType.FLOOR_REQUEST;
import static mcptt.core.floor.FloorMessageType.FLOOR_TAKEN;
import static mcptt.core.floor.FloorMessageType.QUEUE_POSITION_REQUEST;
import static mcptt.core.machine.StandardCounter.C205;
import static mcptt.core.machine.StandardTimer.T205;
import static mcptt.core.machine.StandardTimer.T206;
import static mcptt.core.machine.StandardTimer.T207;
import static mcptt.core.machine.StandardTimer.T233;
import static mcptt.core.rtp.RtpPacket.RTP_MEDIA;

import java.time.Duration;
import java.util.List;
import mcptt.client.floor.OffNetworkMessages.Peer;
import mcptt.client.line.Line;
import mcptt.client.line.Notice.Kind;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorQueue.Request;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.trace.AccessResult;
import org.jspecify.annotations.Nullable;

/** The two states in which an {@link OffNetworkFloor} is the arbitrator: it has the floor, or is handing it on. */
final class OffNetworkTalker {
    private final OffNetworkFloor floor;
    private final Machine<OffNetworkState> machine;
    private final Line line;
    private final MediaPlane media;
    private final OffNetworkMessages messages;
    private final OffNetworkQueue queue;
    private final FloorDisplay display;
    private final KnownArbitrator arbitrator;
    private final String userId;
    private final long warningSeconds;
    private @Nullable Request<Peer> grantee;

    OffNetworkTalker(OffNetworkFloor floor, String userId, Duration warningTime) {
        this.floor = floor;
        this.machine = floor.machine;
        this.line = floor.line;
        this.media = floor.media;
        this.messages = floor.messages;
        this.queue = floor.queue;
        this.display = floor.display;
        this.arbitrator = floor.arbitrator;
        this.userId = userId;
        this.warningSeconds = warningTime.toSeconds();
        hasPermission(machine.in(HAS_PERMISSION));
        pendingGranted(machine.in(PENDING_GRANTED));
    }

    /** 7.2.3.5. */
    private void hasPermission(Handlers in) {
        in.on(FLOOR_RELEASE, queue::removeSenderOf); // 7.2.3.5.3
        in.on(FLOOR_REQUEST, request -> {
            if (OffNetworkMessages.requestIn(request).priority() > messages.priority()) { // 7.2.3.5.7
                queue.removeSenderOf(request);
                grant(OffNetworkMessages.requestIn(request));
                lose(RejectCause.PRE_EMPTED);
            } else { // 7.2.3.5.4
                queue.queueOrDeny(request);
            }
        });
        in.on(OffNetworkFloor.RELEASE, this::passFloorOn); // 7.2.3.5.5, 7.2.3.5.6
        in.on(QUEUE_POSITION_REQUEST, queue::sendPlace); // 7.2.3.5.8
        in.on(T206, () -> {
            // 7.2.3.5.9
            machine.start(T207);
            line.tell(Kind.TIME_WARNING, warningSeconds);
        });
        in.on(T207, () -> {
            // 7.2.3.5.10, 7.2.3.5.11
            passFloorOn();
            lose(RejectCause.BURST_TOO_LONG);
        });
        // Beyond the standard, which lets two talkers who meet go on: each claims the floor, and the weaker yields.
        in.on(RTP_MEDIA, rival -> claim());
        in.on(FLOOR_TAKEN, rival -> {
            if (messages.mustYieldTo(rival, media.secondsTalked())) {
                media.stopTalking();
                media.send(messages.release());
                floor.follow(rival);
                floor.listen();
                lose(RejectCause.PRE_EMPTED);
            } else {
                claim();
            }
        });
    }

    /** 7.2.3.7. */
    private void pendingGranted(Handlers in) {
        in.on(RTP_MEDIA, packet -> {
            // 7.2.3.7.2
            if (floor.hear(packet)) {
                floor.listen();
            }
        });
        in.on(T205, () -> {
            if (machine.tryAgain(C205)) { // 7.2.3.7.3
                sendGrant();
            } else if (!queue.isEmpty()) { // 7.2.3.7.4
                machine.start(T233);
            } else { // 7.2.3.7.5
                floor.enterSilence();
            }
        });
        in.on(T233, this::passFloorOn); // 7.2.3.7.6, 7.2.3.7.7
        in.on(FLOOR_RELEASE, release -> {
            // 7.2.3.7.9
            queue.removeSenderOf(release);
            if (arbitrator.is(release.ssrc())) { // they let go before the grant reached them
                passFloorOn();
            }
        });
        in.on(FLOOR_REQUEST, request -> {
            // 7.2.3.7.10
            if (!arbitrator.is(request.ssrc())) {
                queue.deny(request);
            }
        });
    }

    void talk(AccessResult result) {
        floor.enter(HAS_PERMISSION);
        machine.start(T206);
        line.button().settle(result);
        display.granted(userId);
        media.startTalking();
    }

    /** T205 has no other use in this state, and spaces the claims. */
    private void claim() {
        if (!machine.isRunning(T205)) {
            media.send(messages.claim(media.secondsTalked()));
            machine.start(T205);
        }
    }

    private void lose(RejectCause cause) {
        display.revoked(cause);
        line.button().spurtOver();
    }

    private void passFloorOn() {
        media.stopTalking();
        queue.poll().ifPresentOrElse(this::grant, () -> {
            media.send(messages.release());
            floor.enterSilence();
        });
    }

    private void grant(Request<Peer> next) {
        media.stopTalking();
        floor.enter(PENDING_GRANTED);
        grantee = next;
        arbitrator.set(next.user().ssrc());
        display.show(List.of(next.user().id()));
        machine.reset(C205);
        sendGrant();
    }

    private void sendGrant() {
        queue.sendGrant(requireNonNull(grantee));
        machine.start(T205);
    }
}
