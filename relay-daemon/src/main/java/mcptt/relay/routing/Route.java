package mcptt.relay.routing;

import java.util.List;

/** A path, from its first node to its last. */
public record Route(List<Integer> nodes, Quality quality) {}
