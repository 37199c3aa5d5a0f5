package mcptt.conformance.decode;

/** Something that breaks the standard, at the frame that shows it. */
public record Finding(long frame, String rule, String text) {}
