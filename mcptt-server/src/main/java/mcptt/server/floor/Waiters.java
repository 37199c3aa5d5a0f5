package mcptt.server.floor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorQueue;
import mcptt.core.floor.FloorQueue.Request;

/** A call's queue of floor requests. Whoever is in it is told each time that their place changes. */
final class Waiters {
    private final FloorQueue<Participant> queue;
    private final Map<Participant, QueueInfo> told = new HashMap<>();

    Waiters(int size) {
        this.queue = new FloorQueue<>(size);
    }

    /** TS 24.380 6.3.5.4.4. A user who is in the queue already, having pre-empted, stays there. */
    void queueOrDeny(Request<Participant> request) {
        Participant user = request.user();
        told.remove(user);
        if (holds(user)) {
            tellPlaces();
        } else if (user.member().queueing() && queue.offer(user, request.priority())) {
            user.queued();
            tellPlaces();
        } else {
            user.deny(user.member().queueing() ? RejectCause.QUEUE_FULL : RejectCause.ANOTHER_HAS_PERMISSION);
        }
    }

    /** Queues a request that has pre-empted a talker, whether or not there is room or a queue. */
    void insert(Request<Participant> request) {
        queue.insert(request.user(), request.priority());
        tellPlaces();
    }

    boolean holds(Participant user) {
        return !placeOf(user).equals(QueueInfo.NOT_QUEUED);
    }

    boolean areAllBelow(int rank) {
        return queue.requests().stream().allMatch(request -> request.priority() < rank);
    }

    Optional<Request<Participant>> poll() {
        return queue.poll();
    }

    void remove(Participant user) {
        if (queue.remove(user)) {
            tellPlaces();
        }
    }

    /** A member who did not agree to queueing waits for a pre-empted talker, and for nobody else. */
    void denyThoseWhoCannotWait() {
        for (Request<Participant> request : queue.requests()) {
            if (!request.user().member().queueing()) {
                queue.remove(request.user());
                request.user().deny(RejectCause.ANOTHER_HAS_PERMISSION);
            }
        }
    }

    /** Cancels the requests of the given users, or with none given all, and returns the result's Response State. */
    int cancel(List<String> userIds) {
        List<Participant> waiting = queue.requests().stream().map(Request::user).toList();
        List<Participant> cancelled = waiting.stream()
                .filter(user ->
                        userIds.isEmpty() || userIds.contains(user.member().id()))
                .toList();
        cancelled.forEach(queue::remove);
        cancelled.forEach(Participant::cancelled);
        tellPlaces();
        if (cancelled.isEmpty()) {
            return waiting.isEmpty() ? Field.QUEUE_EMPTY : Field.NO_SUCH_REQUEST;
        }
        return cancelled.size() < userIds.size() ? Field.SOME_REMOVED : Field.ALL_REMOVED;
    }

    /** The place, with the floor priority that is the low octet of the rank. */
    QueueInfo placeOf(Participant user) {
        QueueInfo place = queue.placeOf(user);
        return new QueueInfo(Math.min(place.position(), QueueInfo.NOT_QUEUED.position()), place.priority() & 0xFF);
    }

    void tellPlaces() {
        told.keySet().removeIf(user -> !holds(user));
        for (Request<Participant> request : queue.requests()) {
            QueueInfo place = placeOf(request.user());
            if (request.user().member().queueing() && !place.equals(told.put(request.user(), place))) {
                request.user().sendPlace(place);
            }
        }
    }
}
