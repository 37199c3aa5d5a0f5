package mcptt.core.radio;

/** A node's radio, seen from above. It is the emulator itself in virtual time, and a tunnel to it in real time. */
public interface RadioLink {
    /** This node's layer-2 address. */
    int address();

    /** Sends a frame whose source is this node. */
    void send(Frame frame);

    default void send(Frame.Kind kind, int destination, byte[] payload) {
        send(new Frame(kind, address(), destination, payload));
    }

    /** Starts to receive the frames that are sent to a layer-2 group. */
    void join(int group);
}
