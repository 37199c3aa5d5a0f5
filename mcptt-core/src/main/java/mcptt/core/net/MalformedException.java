package mcptt.core.net;

/** Received bytes break their format. The port that delivered them discards them and carries on. */
public final class MalformedException extends Exception {
    private final String reason;

    public MalformedException(String cause) {
        this("malformed", cause);
    }

    /** For bytes that have their format, and are refused for the reason that is named in drops.csv. */
    public MalformedException(String reason, String cause) {
        super(cause, null, false, false);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
