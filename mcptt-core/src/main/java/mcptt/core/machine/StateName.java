package mcptt.core.machine;

/** A state of a machine. */
public interface StateName {
    /** The state's name in the standard. */
    String label();
}
