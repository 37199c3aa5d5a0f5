package mcptt.core.machine;

import java.util.IdentityHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a machine does in one state. An event with no handler is discarded, as the standards require. */
public final class Handlers {
    private final IdentityHashMap<Signal, Runnable> signals = new IdentityHashMap<>(4);
    private final IdentityHashMap<Event<?>, Consumer<?>> events = new IdentityHashMap<>(4);

    private final Consumer<String> onListed;

    Handlers(Consumer<String> onListed) {
        this.onListed = onListed;
    }

    public void on(Signal signal, Runnable handler) {
        signals.put(signal, handler);
        onListed.accept(signal.label());
    }

    public <P> void on(Event<P> event, Consumer<P> handler) {
        events.put(event, handler);
        onListed.accept(event.label());
    }

    @Nullable
    Runnable of(Signal signal) {
        return signals.get(signal);
    }

    @SuppressWarnings("unchecked") // on() stores a Consumer<P> under an Event<P>.
    <P> @Nullable Consumer<P> of(Event<P> event) {
        return (Consumer<P>) events.get(event);
    }
}
