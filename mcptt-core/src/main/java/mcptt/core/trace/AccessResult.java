package mcptt.core.trace;

/** How a press of the push-to-talk button ended. */
public enum AccessResult {
    /** Granted without waiting in a queue. */
    IMMEDIATE,
    /** Granted after waiting in a queue. */
    QUEUED,
    DENIED,
    /** No answer came, or there was no service or no call. */
    FAILED,
    /** The user let go first. */
    ABANDONED;

    /** The code in result files: I, Q, D, F or A. */
    public String letter() {
        return name().substring(0, 1);
    }

    public boolean isGrant() {
        return this == IMMEDIATE || this == QUEUED;
    }
}
