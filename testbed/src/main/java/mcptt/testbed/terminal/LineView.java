package mcptt.testbed.terminal;

/** A group or a private call as the {@code groups} command shows it. */
public record LineView(String name, boolean selected, boolean affiliated, String state, String urgency) {}
