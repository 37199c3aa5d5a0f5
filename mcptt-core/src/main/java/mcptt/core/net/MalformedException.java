package mcptt.core.net;

/** Received bytes break their format. The port that delivered them discards them and carries on. */
public final class MalformedException extends Exception {
    public MalformedException(String cause) {
        super(cause, null, false, false);
    }
}
