package mcptt.core.trace;

/** What a node can note. Each has a table of results, whose rows start with the time and the node. */
public enum Topic {
    /** The destination, the path, and its connectivity, timeliness and trust. The path is empty if there is none. */
    ROUTE,
    /** How many packets of others the node has forwarded in the last second, and how many it withheld. */
    FORWARDED
}
