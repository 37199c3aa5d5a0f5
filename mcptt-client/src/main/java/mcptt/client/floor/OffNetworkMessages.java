package mcptt.client.floor;

import java.util.List;
import java.util.stream.IntStream;
import mcptt.client.line.Line;
import mcptt.client.profile.UserProfile;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorIndicator;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.floor.FloorQueue;
import mcptt.core.floor.FloorQueue.Request;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.Timing;
import mcptt.core.sdp.FloorOptions;

/** Writes and reads the off-network forms of floor messages (TS 24.380 8.2), which name users since all hear them. */
final class OffNetworkMessages {
    /** A member of the call. */
    record Peer(String id, int ssrc) {}

    private static final int HIGHEST_PRIORITY = 255;

    private final Peer self;
    private final int ownPriority;
    private final Line line;
    private final boolean queueing;
    private final boolean broadcast;
    private final int talkSeconds;

    OffNetworkMessages(Timing timing, UserProfile user, Line line, int ssrc, boolean queueing, boolean broadcast) {
        this.self = new Peer(user.id(), ssrc);
        this.ownPriority = user.priority().orElse(FloorOptions.DEFAULT_PRIORITY);
        this.line = line;
        this.queueing = queueing;
        this.broadcast = broadcast;
        this.talkSeconds = (int) Math.min(
                0xFFFF,
                timing.of(StandardTimer.T206)
                        .plus(timing.of(StandardTimer.T207))
                        .toSeconds());
    }

    boolean queueing() {
        return queueing;
    }

    /** Whoever has declared an emergency has the highest priority, and with an imminent peril the next. */
    int priority() {
        return switch (line.ownUrgency()) {
            case NORMAL -> Math.max(ownPriority, line.leastPriority());
            case IMMINENT_PERIL -> Math.max(ownPriority, HIGHEST_PRIORITY - 1);
            case EMERGENCY -> HIGHEST_PRIORITY;
        };
    }

    Request<Peer> ownRequest() {
        return new Request<>(self, priority());
    }

    /** Whether a rival has a higher priority than this user, or the same and a higher SSRC (7.2.3.6.10). */
    boolean isOutrankedBy(FloorMessage rival) {
        int byPriority = Integer.compare(requestIn(rival).priority(), priority());
        return byPriority > 0 || (byPriority == 0 && Integer.compareUnsigned(rival.ssrc(), self.ssrc()) > 0);
    }

    /** A Floor Taken that tells another talker how strong ours is: by its priority, and then by the seconds talked. */
    FloorMessage claim(int secondsTalked) {
        return taken().with(Field.PRIORITY, priority()).with(Field.DURATION, Math.min(0xFFFF, secondsTalked));
    }

    /**
     * Between equal priorities, one who has talked for a second keeps the floor from one who has not. Strength only grows,
     * so two who judge by each other's old claims never both yield.
     */
    boolean mustYieldTo(FloorMessage rival, int secondsTalked) {
        int bySeniority = Boolean.compare(rival.get(Field.DURATION).orElse(0) > 0, secondsTalked > 0);
        return (requestIn(rival).priority() == priority() && bySeniority != 0) ? bySeniority > 0 : isOutrankedBy(rival);
    }

    FloorMessage positionRequest() {
        return start(FloorMessageType.QUEUE_POSITION_REQUEST).with(Field.USER_ID, self.id());
    }

    FloorMessage request() {
        return finish(start(FloorMessageType.FLOOR_REQUEST).with(Field.PRIORITY, priority()), self);
    }

    FloorMessage taken() {
        return finish(
                FloorDisplay.namingOriginator(start(FloorMessageType.FLOOR_TAKEN), line)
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
        granted = next.user().equals(self) ? FloorDisplay.namingOriginator(granted, line) : granted;
        return granted.with(Field.FLOOR_INDICATOR, FloorIndicator.of(line.urgency(), broadcast, queueing));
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
                .with(Field.FLOOR_INDICATOR, FloorIndicator.of(line.urgency(), broadcast, queueing));
    }

    private static FloorMessage withQueued(FloorMessage message, Peer user, QueueInfo place) {
        return message.with(Field.SSRC, user.ssrc())
                .with(Field.QUEUED_USER_ID, user.id())
                .with(Field.QUEUE_INFO, place);
    }
}
