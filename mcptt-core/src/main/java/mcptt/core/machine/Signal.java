package mcptt.core.machine;

/** An event that carries nothing, such as a button press or the expiry of a timer. */
public interface Signal {
    /** The event's name in traces. */
    String label();

    static Signal named(String label) {
        return () -> label;
    }
}
