package mcptt.conformance.wire;

import java.util.List;
import mcptt.conformance.message.Packet;

/** Stands between the simulator and the tested side, to show that the cases notice faults. */
@FunctionalInterface
public interface Interference {
    Interference NONE = (packet, incoming) -> List.of(packet);

    /** What arrives in place of a packet. One with a later time is held until then. */
    List<Packet> replace(Packet packet, boolean incoming);
}
