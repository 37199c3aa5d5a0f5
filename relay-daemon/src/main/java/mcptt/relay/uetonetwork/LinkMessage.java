package mcptt.relay.uetonetwork;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import mcptt.core.machine.Event;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;
import mcptt.core.trace.Direction;
import mcptt.core.trace.Trace;

/**
 * The PC5 signalling messages of TS 24.334 11.4, without their security elements.
 *
 * <pre>
 * type (1) | in Direct Communication Accept: the remote UE's IP address (4 or 16)
 * </pre>
 */
public enum LinkMessage implements Event<Frame> {
    REQUEST(1, "Direct Communication Request"),
    ACCEPT(2, "Direct Communication Accept"),
    KEEPALIVE(4, "Direct Communication Keepalive"),
    KEEPALIVE_ACK(5, "Direct Communication Keepalive Ack"),
    RELEASE(6, "Direct Communication Release"),
    SECURITY_MODE_COMMAND(12, "Direct Security Mode Command"),
    SECURITY_MODE_COMPLETE(13, "Direct Security Mode Complete");

    private final int code;
    private final String label;

    LinkMessage(int code, String label) {
        this.code = code;
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    void send(RadioLink link, Trace trace, int peer, byte... elements) {
        byte[] payload = ByteBuffer.allocate(1 + elements.length)
                .put((byte) code)
                .put(elements)
                .array();
        trace.message(Direction.SENT, payload.length, label);
        link.send(Frame.Kind.SIDELINK_SIGNALLING, peer, payload);
    }

    /** Reads and traces a received message. */
    public static LinkMessage receive(Frame frame, Trace trace) throws MalformedException {
        int length = frame.payload().length;
        for (LinkMessage message : values()) {
            if (length > 0
                    && message.code == frame.payload()[0]
                    && (message != ACCEPT || length == 5 || length == 17)) {
                trace.message(Direction.RECEIVED, length, message.label);
                return message;
            }
        }
        throw new MalformedException("not a PC5 signalling message");
    }

    static InetAddress addressIn(Frame accept) {
        return Addresses.of(Arrays.copyOfRange(accept.payload(), 1, accept.payload().length));
    }
}
