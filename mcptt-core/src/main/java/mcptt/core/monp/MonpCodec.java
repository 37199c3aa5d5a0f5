package mcptt.core.monp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.stream.Stream;
import mcptt.core.net.MalformedException;

/** MONP on the wire: one message fills a datagram, its mandatory elements first and without identifiers. */
public final class MonpCodec {
    public static final int PORT = 8809;

    // The standard prints these as 80, 81 and 78. Only as hexadecimal do they obey 3GPP's rule for skipping unknown
    // elements, so that is what we send. Other implementations read the two flags as decimal; we accept that too.
    private static final int CONFIRM_MODE = 0x80;
    private static final int PROBE_RESPONSE = 0x81;
    private static final int USER_LOCATION = 0x78;
    private static final int DECIMAL_CONFIRM_MODE = 80;
    private static final int DECIMAL_PROBE_RESPONSE = 81;

    private MonpCodec() {}

    public static ByteBuf encode(MonpMessage message) {
        ByteBuf out = Unpooled.buffer().writeByte(message.type().code);
        message.type().mandatory.forEach(element -> write(out, message, element));
        writeOptional(out, message, CONFIRM_MODE, Element.CONFIRM_MODE);
        writeOptional(out, message, PROBE_RESPONSE, Element.PROBE_RESPONSE);
        writeOptional(out, message, USER_LOCATION, Element.USER_LOCATION);
        return out;
    }

    public static MonpMessage decode(ByteBuf datagram) throws MalformedException {
        ByteBuf in = datagram.slice();
        int code = in.isReadable() ? in.readUnsignedByte() : 0;
        MonpMessage message = MonpMessage.of(Stream.of(MonpType.values())
                .filter(type -> type.code == code)
                .findFirst()
                .orElseThrow(() -> new MalformedException("unknown MONP message type " + code)));
        for (Element<?> element : message.type().mandatory) {
            try {
                message = read(in, message, element);
            } catch (IndexOutOfBoundsException e) {
                throw new MalformedException(message.type().label() + " ends within its " + element);
            }
        }
        return readOptional(in, message);
    }

    private static MonpMessage readOptional(ByteBuf in, MonpMessage mandatoryPart) {
        MonpMessage message = mandatoryPart;
        try {
            while (in.isReadable()) {
                int identifier = in.readUnsignedByte();
                switch (identifier) {
                    case CONFIRM_MODE, DECIMAL_CONFIRM_MODE -> message = read(in, message, Element.CONFIRM_MODE);
                    case PROBE_RESPONSE, DECIMAL_PROBE_RESPONSE -> message = read(in, message, Element.PROBE_RESPONSE);
                    case USER_LOCATION -> message = read(in, message, Element.USER_LOCATION);
                    default -> skip(in, identifier);
                }
            }
        } catch (IndexOutOfBoundsException e) {
            // An optional element that is cut short counts as absent.
        }
        return message;
    }

    /** Skips an unknown element, whose format follows from its identifier: T, TLV-E or TLV. */
    private static void skip(ByteBuf in, int identifier) {
        if (identifier < 0x80) {
            in.skipBytes(identifier >= 0x78 ? in.readUnsignedShort() : in.readUnsignedByte());
        }
    }

    private static <T> MonpMessage read(ByteBuf in, MonpMessage message, Element<T> element) {
        return message.with(element, element.reader.apply(in));
    }

    private static <T> void write(ByteBuf out, MonpMessage message, Element<T> element) {
        element.writer.accept(out, message.get(element));
    }

    private static void writeOptional(ByteBuf out, MonpMessage message, int identifier, Element<?> element) {
        if (message.has(element)) {
            write(out.writeByte(identifier), message, element);
        }
    }
}
