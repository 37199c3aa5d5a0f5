package mcptt.core.net;

/** Which numbers have been seen, of those within 64 of the highest (RFC 3711 3.3.2). Older ones count as seen. */
public final class ReplayWindow {
    private long highest = -1;
    private long seen;

    public long highest() {
        return highest;
    }

    /** Notes a number, and returns whether it is new. */
    public boolean accept(long number) {
        if (number > highest) {
            seen = number - highest < Long.SIZE ? (seen << (number - highest)) | 1 : 1;
            highest = number;
            return true;
        }
        boolean fresh = highest - number < Long.SIZE && (seen & (1L << (highest - number))) == 0;
        seen |= fresh ? 1L << (highest - number) : 0;
        return fresh;
    }
}
