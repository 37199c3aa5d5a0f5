package mcptt.core.sdp;

/** How one party takes AMR-WB: under which payload type, and in which of RFC 4867's two packings. */
public record AudioFormat(int payloadType, boolean octetAligned) {
    /** What we offer. */
    public static final AudioFormat DEFAULT = new AudioFormat(97, true);
}
