package mcptt.emulator.cell;

import mcptt.core.radio.Frame;
import mcptt.emulator.station.Station;

/** A frame on its way through a cell and the core network. */
final class Trip {
    final Frame frame;
    final Station ue;
    final Station target;
    final long sentNanos;
    int cell;
    long waitingNanos;
    long coreNanos;

    /** The UE is the end that is on the radio. The target is that UE or the server. */
    Trip(Frame frame, Station ue, Station target, long sentNanos) {
        this.frame = frame;
        this.ue = ue;
        this.target = target;
        this.sentNanos = sentNanos;
    }

    int bytes() {
        return frame.payload().length;
    }
}
