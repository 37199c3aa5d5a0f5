package mcptt.core.net;

import java.util.List;

/** How urgently a packet is to be carried, from most to least. These are the ProSe per-packet priorities 1 to 4 and 8. */
public enum Priority {
    // The first two code points are from RFC 2474's pool for local use; the others are RFC 4594's.
    EMERGENCY(47),
    IMMINENT_PERIL(43),
    SIGNALLING(40),
    VOICE(46),
    BACKGROUND(0);

    public static final List<Priority> ALL = List.of(values());

    private final int codePoint;

    Priority(int codePoint) {
        this.codePoint = codePoint;
    }

    /** The differentiated services code point that marks an IP packet with this priority. */
    public int codePoint() {
        return codePoint;
    }

    public static Priority ofCodePoint(int codePoint) {
        for (Priority priority : ALL) {
            if (priority.codePoint == codePoint) {
                return priority;
            }
        }
        return BACKGROUND;
    }

    public boolean isUrgent() {
        return this == EMERGENCY || this == IMMINENT_PERIL;
    }

    public boolean goesBefore(Priority other) {
        return compareTo(other) < 0;
    }
}
