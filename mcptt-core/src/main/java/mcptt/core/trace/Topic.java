package mcptt.core.trace;

/** What a node can note. Each has a table of results, whose rows start with the time and the node. */
public enum Topic {
    /** The destination, the path, and its connectivity, timeliness and trust. The path is empty if there is none. */
    ROUTE,
    /** How many packets of others the node has forwarded in the last second, and how many it withheld. */
    FORWARDED,
    /** The cell that the UE has selected, or the empty string when it has lost its last. */
    CELL,
    /** The UE-to-network relay that the UE is linked to, or the empty string. */
    RELAY,
    /** The group, what now carries it, and for how many seconds nothing did. */
    MODE,
    /** The caller, the call's reference, and what this UE did with it. */
    SOS,
    /** The joules used so far, and the charge that is left. */
    ENERGY
}
