package mcptt.conformance.decode;

import mcptt.core.trace.AccessResult;

/** How a request for the floor ended, and after how long. */
public record Access(AccessResult result, long nanos) {}
