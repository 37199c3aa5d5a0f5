package mcptt.core.monp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** An information element of TS 24.379 15.2, with the way that its value is written. */
public final class Element<T> {
    public static final Element<Long> CALL_ID = number("call identifier", 2);
    public static final Element<Long> CALL_TYPE = number("call type", 1);
    public static final Element<Long> REFRESH_INTERVAL_MILLIS = number("refresh interval", 2);
    public static final Element<Long> START_TIME = number("call start time", 5);
    public static final Element<Long> LAST_CHANGE_TIME = number("last call type change time", 5);
    public static final Element<Long> COMMENCEMENT_MODE = number("commencement mode", 1);
    public static final Element<Long> REASON = number("reason", 1);
    public static final Element<String> GROUP_ID = text("MCPTT group ID");
    public static final Element<String> SDP = text("SDP");
    public static final Element<String> ORIGINATING_USER = text("originating MCPTT user ID");
    public static final Element<String> LAST_USER_TO_CHANGE = text("last user to change call type");
    public static final Element<String> SENDING_USER = text("sending MCPTT user ID");
    public static final Element<String> CALLER = text("MCPTT user ID of the caller");
    public static final Element<String> CALLEE = text("MCPTT user ID of the callee");
    public static final Element<String> ORGANIZATION = text("organization name");

    // The optional elements, which follow an identifier (IEI).
    public static final Element<Boolean> CONFIRM_MODE = flag("confirm mode indication");
    public static final Element<Boolean> PROBE_RESPONSE = flag("probe response");
    public static final Element<byte[]> USER_LOCATION =
            new Element<>("user location", Element::readOctets, Element::writeOctets);

    /** Values of {@link #CALL_TYPE}. */
    public static final long BASIC_GROUP_CALL = 1;

    public static final long BROADCAST_GROUP_CALL = 2;
    public static final long EMERGENCY_GROUP_CALL = 3;
    public static final long IMMINENT_PERIL_GROUP_CALL = 4;
    public static final long PRIVATE_CALL = 5;
    public static final long EMERGENCY_PRIVATE_CALL = 6;

    private final String name;
    final Function<ByteBuf, T> reader;
    final BiConsumer<ByteBuf, T> writer;

    private Element(String name, Function<ByteBuf, T> reader, BiConsumer<ByteBuf, T> writer) {
        this.name = name;
        this.reader = reader;
        this.writer = writer;
    }

    @Override
    public String toString() {
        return name;
    }

    /** Format V: a big-endian number of fixed size. */
    private static Element<Long> number(String name, int octets) {
        return new Element<>(name, in -> readNumber(in, octets), (out, value) -> writeNumber(out, value, octets));
    }

    /** Format LV-E, holding UTF-8. */
    private static Element<String> text(String name) {
        return new Element<>(
                name, in -> new String(readOctets(in), UTF_8), (out, text) -> writeOctets(out, text.getBytes(UTF_8)));
    }

    /** Format T: the identifier says it all. */
    private static Element<Boolean> flag(String name) {
        return new Element<>(name, in -> true, (out, present) -> {});
    }

    private static long readNumber(ByteBuf in, int octets) {
        long value = 0;
        for (int i = 0; i < octets; i++) {
            value = (value << 8) | in.readUnsignedByte();
        }
        return value;
    }

    private static void writeNumber(ByteBuf out, long value, int octets) {
        for (int shift = 8 * (octets - 1); shift >= 0; shift -= 8) {
            out.writeByte((int) (value >> shift));
        }
    }

    private static byte[] readOctets(ByteBuf in) {
        return ByteBufUtil.getBytes(in.readSlice(in.readUnsignedShort()));
    }

    private static void writeOctets(ByteBuf out, byte[] octets) {
        out.writeShort(octets.length).writeBytes(octets);
    }
}
