package mcptt.emulator.station;

import mcptt.core.radio.Frame;

/** Hears what becomes of packets, once for each node that a packet was meant for. */
@FunctionalInterface
public interface Fates {
    void dropped(String from, String to, DropReason reason);

    /** A listener has had a copy of a block of data at this linear SINR. */
    default void measured(Station from, Station to, double sinr) {}

    /** Whether a frame's journeys are wanted. It is asked once, when the frame is sent. */
    default boolean follows(Frame frame) {
        return false;
    }

    /** A frame that is followed has arrived now, or is now known to be lost. */
    default void ended(Journey journey) {}
}
