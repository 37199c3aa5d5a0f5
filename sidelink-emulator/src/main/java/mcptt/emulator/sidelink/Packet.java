package mcptt.emulator.sidelink;

import java.util.List;
import mcptt.core.radio.Frame;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Drops;
import mcptt.emulator.station.Station;

/** A frame on its way through the sidelink. It may be split over blocks, and arrives when all of them are decoded. */
final class Packet {
    private static final int PDCP_AND_RLC_BYTES = 5 + 2;
    private static final int LOST = Integer.MIN_VALUE;

    private final Frame frame;
    private final Station sender;
    private final List<Station> listeners;
    private final Drops drops;
    private final int[] partsDecoded;
    private int parts;
    private int bytesLeft;

    /** Makes a packet for the listeners that its destination has now. Others may be added to the list later. */
    Packet(Frame frame, Station sender, List<Station> listeners, Drops drops) {
        this.frame = frame;
        this.sender = sender;
        this.listeners = listeners;
        this.drops = drops;
        this.partsDecoded = new int[listeners.size()];
        this.bytesLeft = frame.payload().length + PDCP_AND_RLC_BYTES;
    }

    int bytesLeft() {
        return bytesLeft;
    }

    boolean isUntouched() {
        return parts == 0;
    }

    /** Puts as much as fits into a block, and returns how much that was. */
    int takePart(int room) {
        int taken = Math.min(room, bytesLeft);
        bytesLeft -= taken;
        parts++;
        return taken;
    }

    void partDecoded(int listener) {
        if (listener < partsDecoded.length && ++partsDecoded[listener] == parts && bytesLeft == 0) {
            listeners.get(listener).deliver(frame);
        }
    }

    void partLost(int listener, DropReason reason) {
        if (listener < partsDecoded.length && partsDecoded[listener] >= 0) {
            partsDecoded[listener] = LOST;
            drops.dropped(sender.name(), listeners.get(listener).name(), reason);
        }
    }

    void lose(DropReason reason) {
        for (int listener = 0; listener < partsDecoded.length; listener++) {
            partLost(listener, reason);
        }
    }
}
