package mcptt.core.trace;

/** What a node counts for its metrics, beyond what its other reports show. */
public enum Tally {
    /** On real sockets. An emulated network reports each packet whole. */
    DATAGRAM_SENT,
    DATAGRAM_RECEIVED,
    /** By a UE-to-network relay, in either direction. */
    PACKET_RELAYED,
    CALL_STARTED,
    CALL_ENDED,
    /** The server's decisions. */
    FLOOR_GRANTED,
    FLOOR_QUEUED,
    FLOOR_DENIED,
    FLOOR_REVOKED
}
