package mcptt.client.floor;

import java.util.Optional;
import mcptt.client.floor.OffNetworkMessages.Peer;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorIndicator;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorQueue;
import mcptt.core.floor.FloorQueue.Request;

/** The queue that an off-network talker keeps, and hands on with the floor. */
final class OffNetworkQueue {
    private final OffNetworkMessages messages;
    private final MediaPlane media;
    private final FloorQueue<Peer> queue;

    OffNetworkQueue(OffNetworkMessages messages, MediaPlane media, int size) {
        this.messages = messages;
        this.media = media;
        this.queue = new FloorQueue<>(size);
    }

    /** TS 24.380 7.2.3.5.4. */
    void queueOrDeny(FloorMessage message) {
        Request<Peer> request = OffNetworkMessages.requestIn(message);
        if (!messages.queueing() || !FloorIndicator.isSet(FloorIndicator.QUEUEING, message)) {
            deny(message);
        } else if (queue.offer(request.user(), request.priority())) {
            sendPlace(message);
        } else {
            media.send(messages.deny(request.user(), RejectCause.QUEUE_FULL));
        }
    }

    void deny(FloorMessage request) {
        media.send(messages.deny(OffNetworkMessages.senderOf(request), RejectCause.ANOTHER_HAS_PERMISSION));
    }

    void sendPlace(FloorMessage request) {
        Peer user = OffNetworkMessages.senderOf(request);
        media.send(messages.place(user, queue.placeOf(user)));
    }

    void sendGrant(Request<Peer> next) {
        media.send(messages.granted(next, queue));
    }

    void removeSenderOf(FloorMessage message) {
        queue.remove(OffNetworkMessages.senderOf(message));
    }

    /** Takes over the queue in a Floor Granted. */
    void inherit(FloorMessage granted) {
        queue.clear();
        OffNetworkMessages.queueIn(granted).forEach(waiting -> queue.offer(waiting.user(), waiting.priority()));
    }

    void clear() {
        queue.clear();
    }

    boolean isEmpty() {
        return queue.requests().isEmpty();
    }

    Optional<Request<Peer>> poll() {
        return queue.poll();
    }
}
