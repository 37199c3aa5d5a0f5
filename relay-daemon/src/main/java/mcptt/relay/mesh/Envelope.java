package mcptt.relay.mesh;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;

/**
 * A frame's payload on its way over several hops. The layer-2 address is the group, or the next hop.
 *
 * <pre>
 * signalling (1) | origin (2) | sequence (2) | TTL (1) | count (1) | path (2 each) | payload
 * </pre>
 *
 * @param kind that of the frame that is carried
 * @param path of a routed packet, the hops that are left, from the next to the last; of a group's packet, empty
 */
public record Envelope(Frame.Kind kind, int origin, int sequence, int ttl, List<Integer> path, byte[] payload) {
    private static final int HEADER = 7;

    /** Tells a packet from others for as long as it can be on its way. */
    int id() {
        return (origin << 16) | sequence;
    }

    Envelope onward(List<Integer> rest) {
        return new Envelope(kind, origin, sequence, ttl - 1, rest, payload);
    }

    byte[] encode() {
        ByteBuffer out = ByteBuffer.allocate(HEADER + 2 * path.size() + payload.length);
        out.put((byte) (kind == Frame.Kind.SIDELINK ? 0 : 1))
                .putShort((short) origin)
                .putShort((short) sequence);
        out.put((byte) ttl).put((byte) path.size());
        path.forEach(hop -> out.putShort(hop.shortValue()));
        return out.put(payload).array();
    }

    public static Envelope decode(byte[] bytes) throws MalformedException {
        int start = bytes.length < HEADER ? HEADER : HEADER + 2 * (bytes[HEADER - 1] & 0xFF);
        if (bytes.length < start) {
            throw new MalformedException("relayed frame is cut short");
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return new Envelope(
                in.get() == 0 ? Frame.Kind.SIDELINK : Frame.Kind.SIDELINK_SIGNALLING,
                in.getChar(),
                in.getChar(),
                in.get() & 0xFF,
                IntStream.range(0, (start - HEADER) / 2)
                        .mapToObj(hop -> (int) in.getChar(HEADER + 2 * hop))
                        .toList(),
                Arrays.copyOfRange(bytes, start, bytes.length));
    }
}
