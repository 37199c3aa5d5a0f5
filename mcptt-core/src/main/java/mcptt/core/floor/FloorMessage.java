package mcptt.core.floor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One media plane control message. Fields keep their wire order and their octets, and are interpreted when asked for,
 * so unknown and malformed ones do no harm (TS 24.380 8.1.4).
 */
public record FloorMessage(FloorMessageType type, boolean asksForAck, int ssrc, List<RawField> fields) {
    /** A field as on the wire, without its length and padding. */
    public record RawField(int id, byte[] value) {}

    public static FloorMessage of(FloorMessageType type, int ssrc) {
        return new FloorMessage(type, false, ssrc, List.of());
    }

    /** Returns this message with one more field at its end. */
    public <T> FloorMessage with(Field<T> field, T value) {
        List<RawField> longer = new ArrayList<>(fields);
        longer.add(new RawField(field.id(), field.encode(value)));
        return new FloorMessage(type, asksForAck, ssrc, longer);
    }

    /** Returns this message with the bit that asks for an acknowledgement, if its type has one. */
    public FloorMessage askingForAck() {
        return new FloorMessage(type, type.mayAskForAck(), ssrc, fields);
    }

    public FloorMessage withSsrc(int other) {
        return new FloorMessage(type, asksForAck, other, fields);
    }

    /** The first well-formed field of this kind. */
    public <T> Optional<T> get(Field<T> field) {
        return all(field).stream().findFirst();
    }

    /** Every well-formed field of this kind, in wire order. */
    public <T> List<T> all(Field<T> field) {
        List<T> values = new ArrayList<>(1);
        for (RawField raw : fields) {
            if (field.hasId(raw.id())) {
                field.decode(raw.value()).ifPresent(values::add);
            }
        }
        return values;
    }

    /** The Floor Ack that answers this message, from a {@link Field#SOURCE} with the given SSRC. */
    public FloorMessage acknowledgement(int ownSsrc, int source) {
        return of(FloorMessageType.FLOOR_ACK, ownSsrc)
                .with(Field.SOURCE, source)
                .with(Field.MESSAGE_TYPE, type.subtype());
    }
}
