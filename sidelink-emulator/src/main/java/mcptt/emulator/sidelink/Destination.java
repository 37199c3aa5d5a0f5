package mcptt.emulator.sidelink;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import mcptt.core.net.Priority;
import mcptt.core.radio.Frame;
import org.jspecify.annotations.Nullable;

/** One sender's queues for one layer-2 address, one for each priority. */
final class Destination {
    private final List<Deque<Packet>> queues = Stream.<Deque<Packet>>generate(ArrayDeque::new)
            .limit(Priority.ALL.size())
            .toList();
    private final int[] bytes = new int[Priority.ALL.size()];
    private long packetsStarted;

    int bytes() {
        int sum = 0;
        for (int each : bytes) {
            sum += each;
        }
        return sum;
    }

    int bytesOf(Priority priority) {
        return bytes[priority.ordinal()];
    }

    /** HELLOs do not count. */
    long packetsStarted() {
        return packetsStarted;
    }

    void add(Packet packet) {
        queues.get(packet.priority().ordinal()).add(packet);
        bytes[packet.priority().ordinal()] += packet.bytesLeft();
    }

    /** The packet that is served next. */
    @Nullable
    Packet head() {
        for (int priority = 0; priority < bytes.length; priority++) {
            if (bytes[priority] > 0) {
                return queues.get(priority).getFirst();
            }
        }
        return null;
    }

    /** Takes up to a block's worth from the queues, and returns the packets that it has a part of. */
    List<Packet> fill(int blockBytes, Audience audience, long onAirNanos) {
        List<Packet> carried = new ArrayList<>(2);
        int room = blockBytes;
        for (Packet packet = head(); room > 0 && packet != null; packet = head()) {
            packetsStarted += packet.isUntouched() && packet.frame().kind() != Frame.Kind.HELLO ? 1 : 0;
            int taken = packet.takePart(room, audience, onAirNanos);
            room -= taken;
            bytes[packet.priority().ordinal()] -= taken;
            carried.add(packet);
            if (packet.bytesLeft() == 0) {
                queues.get(packet.priority().ordinal()).removeFirst();
            }
        }
        return carried;
    }
}
