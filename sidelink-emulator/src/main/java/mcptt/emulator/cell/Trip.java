package mcptt.emulator.cell;

import mcptt.core.radio.Frame;

/** A frame on its way through a cell and the core network. */
final class Trip {
    final Frame frame;
    final long sentNanos;
    long waitingNanos;

    Trip(Frame frame, long sentNanos) {
        this.frame = frame;
        this.sentNanos = sentNanos;
    }
}
