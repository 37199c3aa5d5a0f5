package mcptt.core.floor;

import mcptt.core.call.Urgency;

/** The bits of the Floor Indicator field, TS 24.380 8.2.3.15. */
public final class FloorIndicator {
    public static final int QUEUEING = 0x0400;
    public static final int DUAL_FLOOR = 0x0200;
    public static final int MULTI_TALKER = 0x0080;

    private static final int NORMAL = 0x8000;
    private static final int BROADCAST = 0x4000;
    private static final int EMERGENCY = 0x1000;
    private static final int IMMINENT_PERIL = 0x0800;

    private FloorIndicator() {}

    /** Only a call that is neither urgent nor a broadcast is marked as normal. */
    public static int of(Urgency urgency, boolean broadcast, boolean queueing) {
        int kind = (broadcast ? BROADCAST : 0)
                | switch (urgency) {
                    case NORMAL -> 0;
                    case IMMINENT_PERIL -> IMMINENT_PERIL;
                    case EMERGENCY -> EMERGENCY;
                };
        return (kind == 0 ? NORMAL : kind) | (queueing ? QUEUEING : 0);
    }

    public static boolean isSet(int bit, FloorMessage message) {
        return (message.get(Field.FLOOR_INDICATOR).orElse(0) & bit) != 0;
    }
}
