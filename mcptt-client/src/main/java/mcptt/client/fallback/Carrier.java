package mcptt.client.fallback;

/** How a group is reached. */
public enum Carrier {
    NETWORK,
    RELAY,
    SIDELINK
}
