package mcptt.core.monp;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One off-network call control message. A decoded one has every element that its type makes mandatory. */
public final class MonpMessage {
    private final MonpType type;
    private final Map<Element<?>, Object> elements;

    private MonpMessage(MonpType type, Map<Element<?>, Object> elements) {
        this.type = type;
        this.elements = elements;
    }

    public static MonpMessage of(MonpType type) {
        return new MonpMessage(type, Map.of());
    }

    public MonpType type() {
        return type;
    }

    /** Returns this message with an element added or replaced. */
    public <T> MonpMessage with(Element<T> element, T value) {
        Map<Element<?>, Object> changed = new HashMap<>(elements);
        changed.put(element, value);
        return new MonpMessage(type, changed);
    }

    /** A message of another type with the same elements. Those that the type does not have are not sent. */
    public MonpMessage as(MonpType other) {
        Map<Element<?>, Object> kept = new HashMap<>(elements);
        List.of(Element.CONFIRM_MODE, Element.PROBE_RESPONSE, Element.USER_LOCATION)
                .forEach(kept::remove);
        return new MonpMessage(other, kept);
    }

    public MonpMessage without(Element<?> element) {
        Map<Element<?>, Object> changed = new HashMap<>(elements);
        changed.remove(element);
        return new MonpMessage(type, changed);
    }

    public boolean has(Element<?> element) {
        return elements.containsKey(element);
    }

    @SuppressWarnings("unchecked") // with() stores a T under an Element<T>.
    public <T> T get(Element<T> element) {
        return (T) requireNonNull(elements.get(element), () -> type.label() + " has no " + element);
    }
}
