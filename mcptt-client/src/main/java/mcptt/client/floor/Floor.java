package mcptt.client.floor;

import mcptt.client.line.Action;
import mcptt.core.floor.FloorMessage;
import mcptt.core.rtp.RtpPacket;

/** What decides, in one call, when the user may talk. It hears all that arrives at the call's {@link MediaPlane}. */
public interface Floor {
    void pressed();

    void released();

    /** Does anything else that the user asks of the floor, and returns false if it makes no sense just now. */
    default boolean perform(Action action) {
        return false;
    }

    void receive(FloorMessage message);

    void receive(RtpPacket packet);

    void close();
}
