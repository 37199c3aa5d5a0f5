package mcptt.core.net;

/** A port could not be opened. */
public final class PortUnavailableException extends RuntimeException {
    public PortUnavailableException(String message) {
        super(message);
    }
}
