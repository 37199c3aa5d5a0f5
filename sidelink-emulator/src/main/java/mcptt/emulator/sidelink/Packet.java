package mcptt.emulator.sidelink;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mcptt.core.net.Priority;
import mcptt.core.radio.Decibels;
import mcptt.core.radio.Frame;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Journey;
import mcptt.emulator.station.Station;

/** A frame on its way through the sidelink. It may be split over blocks, and arrives when all of them are decoded. */
@SuppressWarnings("ReferenceEquality") // Nearly always, every part of a packet has the very same audience.
final class Packet {
    private static final int PDCP_AND_RLC_BYTES = 5 + 2;
    private static final int LOST = Integer.MIN_VALUE;

    private final Frame frame;
    private final Priority priority;
    private final Station sender;
    private final Fates fates;
    private final long sentNanos;
    private final boolean followed;

    /** That of the first part. Nobody else can get the whole packet. */
    private Audience audience = new Audience(List.of(), 0, List.of());

    private int[] partsDecoded = {};
    private long waitingNanos;
    private int parts;
    private int bytesLeft;

    Packet(Frame frame, Priority priority, Station sender, Fates fates, long sentNanos) {
        this.frame = frame;
        this.priority = priority;
        this.sender = sender;
        this.fates = fates;
        this.sentNanos = sentNanos;
        this.followed = fates.follows(frame);
        this.bytesLeft = frame.payload().length + PDCP_AND_RLC_BYTES;
    }

    Frame frame() {
        return frame;
    }

    Priority priority() {
        return priority;
    }

    long sentNanos() {
        return sentNanos;
    }

    int bytesLeft() {
        return bytesLeft;
    }

    boolean isUntouched() {
        return parts == 0;
    }

    /** Puts as much as fits into a block that goes on the air at a given time, and returns how much that was. */
    int takePart(int room, Audience ofBlock, long onAirNanos) {
        if (isUntouched()) {
            waitingNanos = onAirNanos - sentNanos;
            audience = ofBlock;
            partsDecoded = new int[ofBlock.listeners().size()];
            ofBlock.beyond().forEach(station -> drop(station, DropReason.OUT_OF_RANGE));
        } else if (ofBlock != audience) {
            IntStream.range(0, partsDecoded.length)
                    .filter(listener ->
                            !ofBlock.listeners().contains(audience.listeners().get(listener)))
                    .forEach(listener -> partLost(audience, listener, DropReason.OUT_OF_RANGE));
        }
        int taken = Math.min(room, bytesLeft);
        bytesLeft -= taken;
        parts++;
        return taken;
    }

    void partDecoded(Audience ofBlock, int index, double milliwatts) {
        int listener = ownIndex(ofBlock, index);
        if (listener >= 0 && ++partsDecoded[listener] == parts && bytesLeft == 0) {
            Station station = audience.listeners().get(listener);
            if (audience.isAddressed(listener) || frame.isToGroup()) {
                report(station, Optional.empty());
            }
            station.deliver(frame.kind() == Frame.Kind.HELLO ? frame.heardAt(Decibels.of(milliwatts)) : frame);
        }
    }

    void partLost(Audience ofBlock, int index, DropReason reason) {
        int listener = ownIndex(ofBlock, index);
        if (listener >= 0 && partsDecoded[listener] >= 0) {
            partsDecoded[listener] = LOST;
            if (audience.isAddressed(listener)) {
                drop(audience.listeners().get(listener), reason);
            }
        }
    }

    /** The packet never goes on the air. */
    void lose(Audience meant, DropReason reason) {
        meant.listeners().subList(0, meant.addressed()).forEach(station -> drop(station, reason));
        meant.beyond().forEach(station -> drop(station, reason));
    }

    private int ownIndex(Audience ofBlock, int index) {
        return ofBlock == audience
                ? index
                : audience.listeners().indexOf(ofBlock.listeners().get(index));
    }

    private void drop(Station listener, DropReason reason) {
        fates.dropped(sender.name(), listener.name(), reason);
        report(listener, Optional.of(reason));
    }

    private void report(Station listener, Optional<DropReason> loss) {
        if (followed) {
            fates.ended(new Journey(sender.name(), listener.name(), frame, sentNanos, waitingNanos, 0, loss));
        }
    }
}
