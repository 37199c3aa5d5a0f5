package mcptt.emulator.station;

import mcptt.core.radio.Frame;

/** What carries frames directly between UEs. */
public interface Medium {
    void send(Station sender, Frame frame);

    /** Makes a station a listener of a layer-2 group. */
    void join(Station listener, int group);

    /** Whether a UE sends in the subframe that begins now, or has something to hear in it. */
    boolean needs(Station ue, long subframe);

    /** How many packets have been put on the air, not counting discovery and HELLOs. */
    long transmissions();
}
