package mcptt.client.floor;

import java.util.List;
import java.util.stream.IntStream;
import mcptt.core.call.Urgency;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorIndicator;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.floor.FloorQueue;
import mcptt.core.floor.FloorQueue.Request;
import mcptt.core.sdp.FloorOptions;

/** Writes and reads the off-network forms of floor messages (TS 24.380 8.2), which name users since all hear them. */
record OffNetworkMessages(Peer self, int priority, boolean queueing, int talkSeconds) {
    /** A member of the call. */
    record Peer(String id, int ssrc) {}

    FloorMessage request() {
        return finish(start(FloorMessageType.FLOOR_REQUEST).with(Field.PRIORITY, priority), self);
    }

    FloorMessage taken() {
        return finish(
                start(FloorMessageType.FLOOR_TAKEN)
                        .with(Field.SSRC, self.ssrc())
                        .with(Field.GRANTED_PARTY, self.id()),
                self);
    }

    FloorMessage release() {
        return finish(start(FloorMessageType.FLOOR_RELEASE), self);
    }

    FloorMessage deny(Peer requester, RejectCause cause) {
        return finish(start(FloorMessageType.FLOOR_DENY).with(Field.REJECT_CAUSE, cause), requester);
    }

    FloorMessage place(Peer requester, QueueInfo place) {
        return finish(withQueued(start(FloorMessageType.QUEUE_POSITION_INFO), requester, place), self);
    }

    /** Makes a Floor Granted, which hands the queue on with the floor. */
    FloorMessage granted(Request<Peer> next, FloorQueue<Peer> queue) {
        FloorMessage granted = start(FloorMessageType.FLOOR_GRANTED)
                .with(Field.DURATION, talkSeconds)
                .with(Field.SSRC, next.user().ssrc())
                .with(Field.PRIORITY, next.priority())
                .with(Field.USER_ID, next.user().id())
                .with(Field.QUEUE_SIZE, queue.requests().size());
        for (Request<Peer> waiting : queue.requests()) {
            granted = withQueued(granted, waiting.user(), queue.placeOf(waiting.user()));
        }
        return granted.with(Field.FLOOR_INDICATOR, FloorIndicator.of(Urgency.NORMAL, false, queueing));
    }

    /** Whether a Floor Granted or a Floor Deny is meant for this user. */
    boolean isForMe(FloorMessage message) {
        return message.get(Field.USER_ID).filter(self.id()::equals).isPresent();
    }

    boolean isMyPlace(FloorMessage positionInfo) {
        return positionInfo.get(Field.QUEUED_USER_ID).filter(self.id()::equals).isPresent();
    }

    static Peer senderOf(FloorMessage message) {
        return new Peer(message.get(Field.USER_ID).orElse(""), message.ssrc());
    }

    static Request<Peer> requestIn(FloorMessage request) {
        return new Request<>(senderOf(request), request.get(Field.PRIORITY).orElse(FloorOptions.DEFAULT_PRIORITY));
    }

    /** The queue in a Floor Granted. Its first SSRC field is the granted user's. */
    static List<Request<Peer>> queueIn(FloorMessage granted) {
        List<Integer> ssrcs = granted.all(Field.SSRC);
        List<String> ids = granted.all(Field.QUEUED_USER_ID);
        List<QueueInfo> places = granted.all(Field.QUEUE_INFO);
        return IntStream.range(0, Math.min(ssrcs.size() - 1, Math.min(ids.size(), places.size())))
                .mapToObj(i -> new Request<>(
                        new Peer(ids.get(i), ssrcs.get(i + 1)), places.get(i).priority()))
                .toList();
    }

    private FloorMessage start(FloorMessageType type) {
        return FloorMessage.of(type, self.ssrc());
    }

    private FloorMessage finish(FloorMessage message, Peer user) {
        return message.with(Field.USER_ID, user.id())
                .with(Field.FLOOR_INDICATOR, FloorIndicator.of(Urgency.NORMAL, false, queueing));
    }

    private static FloorMessage withQueued(FloorMessage message, Peer user, QueueInfo place) {
        return message.with(Field.SSRC, user.ssrc())
                .with(Field.QUEUED_USER_ID, user.id())
                .with(Field.QUEUE_INFO, place);
    }
}
