package mcptt.emulator.station;

/** Tells one of a UE's two links which subframes the other takes. */
@FunctionalInterface
public interface Activity {
    boolean takes(Station ue, long subframe);
}
