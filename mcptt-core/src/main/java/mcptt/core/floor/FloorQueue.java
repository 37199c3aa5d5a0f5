package mcptt.core.floor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mcptt.core.floor.FieldValues.QueueInfo;

/** Floor requests that wait their turn: by priority, and first come first among equals. */
public final class FloorQueue<U> {

    public record Request<U>(U user, int priority) {}

    private final int capacity;
    private final List<Request<U>> requests = new ArrayList<>();

    public FloorQueue(int capacity) {
        this.capacity = capacity;
    }

    /** Queues a request unless the queue is full. A repeated request keeps its place. */
    public boolean offer(U user, int priority) {
        if (requests.contains(new Request<>(user, priority))) {
            return true;
        }
        remove(user);
        if (requests.size() >= capacity) {
            return false;
        }
        insert(user, priority);
        return true;
    }

    /** Queues a request even if the queue is full, as one that pre-empts the talker must be. */
    public void insert(U user, int priority) {
        remove(user);
        int place = 0;
        while (place < requests.size() && requests.get(place).priority() >= priority) {
            place++;
        }
        requests.add(place, new Request<>(user, priority));
    }

    /** Returns whether the user was in the queue. */
    public boolean remove(U user) {
        return requests.removeIf(request -> request.user().equals(user));
    }

    public Optional<Request<U>> poll() {
        return requests.isEmpty() ? Optional.empty() : Optional.of(requests.remove(0));
    }

    public void clear() {
        requests.clear();
    }

    public QueueInfo placeOf(U user) {
        for (int i = 0; i < requests.size(); i++) {
            if (requests.get(i).user().equals(user)) {
                return new QueueInfo(i + 1, requests.get(i).priority());
            }
        }
        return QueueInfo.NOT_QUEUED;
    }

    public List<Request<U>> requests() {
        return List.copyOf(requests);
    }
}
