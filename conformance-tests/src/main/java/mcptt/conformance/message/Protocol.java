package mcptt.conformance.message;

/** What a message is written in. */
public enum Protocol {
    SIP,
    /** Floor control, and pre-established session call control. */
    FLOOR,
    MONP,
    RTP,
    RTCP,
    /** What a client tells its user. */
    NOTICE
}
