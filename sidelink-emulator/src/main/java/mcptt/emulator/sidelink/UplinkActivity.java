package mcptt.emulator.sidelink;

import mcptt.emulator.station.Station;

/** Tells the sidelink which subframes a UE spends on its uplink. */
@FunctionalInterface
public interface UplinkActivity {
    boolean sendsIn(Station ue, long subframe);
}
