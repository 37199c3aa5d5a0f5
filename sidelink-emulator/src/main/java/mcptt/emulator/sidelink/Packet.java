package mcptt.emulator.sidelink;

import java.util.List;
import java.util.Optional;
import mcptt.core.radio.Frame;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Journey;
import mcptt.emulator.station.Station;

/** A frame on its way through the sidelink. It may be split over blocks, and arrives when all of them are decoded. */
final class Packet {
    private static final int PDCP_AND_RLC_BYTES = 5 + 2;
    private static final int LOST = Integer.MIN_VALUE;

    private final Frame frame;
    private final Station sender;
    private final List<Station> listeners;
    private final Fates fates;
    private final int[] partsDecoded;
    private final long sentNanos;
    private final boolean followed;
    private long waitingNanos;
    private int parts;
    private int bytesLeft;

    /** Makes a packet for the listeners that its destination has now. Others may be added to the list later. */
    Packet(Frame frame, Station sender, List<Station> listeners, Fates fates, long sentNanos) {
        this.sentNanos = sentNanos;
        this.followed = fates.follows(frame);
        this.frame = frame;
        this.sender = sender;
        this.listeners = listeners;
        this.fates = fates;
        this.partsDecoded = new int[listeners.size()];
        this.bytesLeft = frame.payload().length + PDCP_AND_RLC_BYTES;
    }

    int bytesLeft() {
        return bytesLeft;
    }

    boolean isUntouched() {
        return parts == 0;
    }

    /** Puts as much as fits into a block that goes on the air at a given time, and returns how much that was. */
    int takePart(int room, long onAirNanos) {
        waitingNanos = isUntouched() ? onAirNanos - sentNanos : waitingNanos;
        int taken = Math.min(room, bytesLeft);
        bytesLeft -= taken;
        parts++;
        return taken;
    }

    void partDecoded(int listener) {
        if (listener < partsDecoded.length && ++partsDecoded[listener] == parts && bytesLeft == 0) {
            report(listener, Optional.empty());
            listeners.get(listener).deliver(frame);
        }
    }

    void partLost(int listener, DropReason reason) {
        if (listener < partsDecoded.length && partsDecoded[listener] >= 0) {
            partsDecoded[listener] = LOST;
            fates.dropped(sender.name(), listeners.get(listener).name(), reason);
            report(listener, Optional.of(reason));
        }
    }

    void lose(DropReason reason) {
        for (int listener = 0; listener < partsDecoded.length; listener++) {
            partLost(listener, reason);
        }
    }

    private void report(int listener, Optional<DropReason> loss) {
        if (followed) {
            fates.ended(new Journey(
                    sender.name(), listeners.get(listener).name(), frame, sentNanos, waitingNanos, 0, loss));
        }
    }
}
