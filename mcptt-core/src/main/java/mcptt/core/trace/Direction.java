package mcptt.core.trace;

public enum Direction {
    SENT,
    RECEIVED
}
