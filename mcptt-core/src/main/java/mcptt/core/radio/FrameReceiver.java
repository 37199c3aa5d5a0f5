package mcptt.core.radio;

import mcptt.core.net.MalformedException;

/** A layer of a node that takes frames from the radio, and passes over those that are not its business. */
@FunctionalInterface
public interface FrameReceiver {
    void receive(Frame frame) throws MalformedException;
}
