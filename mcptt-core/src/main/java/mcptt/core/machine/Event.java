package mcptt.core.machine;

/** An event that carries a value of type {@code P}, such as a received message. */
@SuppressWarnings("UnusedTypeParameter") // It ties what a machine is given to what the handler takes.
public interface Event<P> {
    /** The event's name in traces. */
    String label();

    static <P> Event<P> named(String label) {
        return () -> label;
    }
}
