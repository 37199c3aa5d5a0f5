package mcptt.emulator.sidelink;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import mcptt.emulator.station.Station;

/** One sender's queue for one layer-2 address. */
final class Destination {
    private final List<Station> listeners = new ArrayList<>();
    private final Deque<Packet> packets = new ArrayDeque<>();
    private int bytes;
    private long packetsStarted;

    /** The listeners, whose list only ever grows, so that their indexes hold. */
    List<Station> listeners() {
        return listeners;
    }

    int bytes() {
        return bytes;
    }

    long packetsStarted() {
        return packetsStarted;
    }

    void add(Packet packet) {
        packets.add(packet);
        bytes += packet.bytesLeft();
    }

    /** Takes up to a block's worth from the head of the queue, and returns the packets that it has a part of. */
    List<Packet> fill(int blockBytes, long onAirNanos) {
        List<Packet> carried = new ArrayList<>(2);
        for (int room = blockBytes; room > 0 && !packets.isEmpty(); ) {
            Packet packet = packets.getFirst();
            packetsStarted += packet.isUntouched() ? 1 : 0;
            int taken = packet.takePart(room, onAirNanos);
            room -= taken;
            bytes -= taken;
            carried.add(packet);
            if (packet.bytesLeft() == 0) {
                packets.removeFirst();
            }
        }
        return carried;
    }
}
