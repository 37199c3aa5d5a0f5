package mcptt.emulator.sidelink;

import java.util.List;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Station;

/** What one UE puts on the air in one subframe, and who cares to hear it. */
record Transmission(
        Station sender, Channel channel, int firstBlock, int blocks, List<Station> listeners, Outcome outcome) {
    enum Channel {
        CONTROL,
        DATA,
        DISCOVERY
    }

    /** What a listener got: mean linear ratios with and without the other senders, and the power in one resource block. */
    record Reception(double sinr, double snr, double milliwattsPerBlock) {}

    /** Hears how the transmission fared at each listener, by the listener's index. */
    interface Outcome {
        void heard(int listener, Reception reception);

        void missed(int listener, DropReason reason);

        /** Whether a listener has yet to get something that is addressed to them. */
        default boolean isAwaitedBy(int listener) {
            return false;
        }

        /** Every listener has been reported. */
        default void ended() {}
    }

    boolean covers(int block) {
        return block >= firstBlock && block < firstBlock + blocks;
    }
}
