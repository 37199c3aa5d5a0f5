package mcptt.core.rtp;

/** The three kinds of packet in a call's media, each on a port of its own. */
public enum Flow {
    VOICE,
    REPORTS,
    FLOOR
}
