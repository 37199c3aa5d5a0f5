package mcptt.testbed.realtime;

/** A run could not go on. The message is all that the user sees, and the exit status is 1. */
public final class RunFailedException extends RuntimeException {
    public RunFailedException(String message) {
        super(message);
    }
}
