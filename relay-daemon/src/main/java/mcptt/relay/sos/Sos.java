package mcptt.relay.sos;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.stream.Stream;
import mcptt.core.xml.Location;

/**
 * One emergency call.
 *
 * @param source the caller's layer-2 address
 * @param number which of the caller's calls it is, in 12 bits
 * @param attempt which sending of it, in 4 bits; relays take each for a new message
 */
public record Sos(int source, int number, int attempt, String callerId, String groupId, Location place) {
    static final int NUMBERS = 1 << 12;

    /** The same for every attempt. */
    public int call() {
        return (source << 16) | (number << 4);
    }

    int key() {
        return call() | attempt;
    }

    Sos again() {
        return new Sos(source, number, (attempt + 1) & 15, callerId, groupId, place);
    }

    void writeTo(ByteBuf out) {
        out.writeInt(key()).writeBytes(place.toOctets());
        Stream.of(callerId, groupId)
                .map(id -> id.getBytes(UTF_8))
                .forEach(id -> out.writeByte(id.length).writeBytes(id));
    }

    static Sos readFrom(ByteBuf in) {
        int key = in.readInt();
        Location place =
                Location.ofOctets(ByteBufUtil.getBytes(in.readSlice(6))).orElseThrow();
        return new Sos(key >>> 16, (key & 0xFFFF) >> 4, key & 15, readId(in), readId(in), place);
    }

    private static String readId(ByteBuf in) {
        return in.readSlice(in.readUnsignedByte()).toString(UTF_8);
    }
}
