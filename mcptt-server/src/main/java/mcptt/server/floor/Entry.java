package mcptt.server.floor;

/** How a member comes into a call. */
public enum Entry {
    AS_LISTENER,
    /** Their INVITE or REFER was a floor request, to be answered with a floor message. */
    REQUESTING_FLOOR,
    /** Their INVITE was a floor request, and the SDP answer granted it. Only a call's first member can come so. */
    GRANTED_IN_ANSWER
}
