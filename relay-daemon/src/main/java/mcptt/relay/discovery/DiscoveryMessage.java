package mcptt.relay.discovery;

import java.nio.ByteBuffer;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;

/**
 * A relay discovery message. It has the 29 octets of TS 24.334's PC5_DISCOVERY, but carries only what is used.
 *
 * <pre>
 * type (1) | relay service code (3) | zeros (25)
 * </pre>
 */
public record DiscoveryMessage(Purpose purpose, int serviceCode) {
    private static final int LENGTH = 29;

    public enum Purpose {
        ANNOUNCEMENT(0x91),
        SOLICITATION(0x92),
        RESPONSE(0x52);

        private final int code;

        Purpose(int code) {
            this.code = code;
        }
    }

    public void send(RadioLink link) {
        link.send(
                Frame.Kind.DISCOVERY,
                Frame.DISCOVERY_LISTENERS,
                ByteBuffer.allocate(LENGTH)
                        .putInt((purpose.code << 24) | serviceCode)
                        .array());
    }

    public static DiscoveryMessage decode(byte[] payload) throws MalformedException {
        int head = payload.length == LENGTH ? ByteBuffer.wrap(payload).getInt() : 0;
        for (Purpose purpose : Purpose.values()) {
            if (purpose.code == head >>> 24) {
                return new DiscoveryMessage(purpose, head & 0xFF_FFFF);
            }
        }
        throw new MalformedException("not a relay discovery message");
    }
}
