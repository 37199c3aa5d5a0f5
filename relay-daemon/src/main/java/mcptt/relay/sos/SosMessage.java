package mcptt.relay.sos;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import mcptt.core.net.MalformedException;

/**
 * What SOS relays broadcast. Each starts with its type (1) and its sender (2).
 *
 * <pre>
 * 1 copy:    the sender's cell signal in dBm (4) | SOS
 * 2 receipt: SOSs to the end
 * 3 batch:   addressee (2) | SOSs to the end
 * 4 claim:   square (8) | epoch (4) | charge (4) | hops (1)
 * SOS:       source (2) | number (12 bits) | attempt (4 bits) | location (6) | caller and group, each after its length (1)
 * </pre>
 */
public sealed interface SosMessage {
    int sender();

    record Copy(int sender, double cellDbm, Sos sos) implements SosMessage {}

    /** The sender has taken these on, so nobody else need keep them. */
    record Receipt(int sender, List<Sos> calls) implements SosMessage {}

    /** FINDER's calls on their way to a cluster head. */
    record Batch(int sender, int to, List<Sos> calls) implements SosMessage {}

    /** FINDER's bid to head the cluster in a square, with the hops over heads to a cell. */
    record Claim(int sender, long square, int epoch, float charge, int hops) implements SosMessage {}

    default byte[] encode() {
        ByteBuf out = Unpooled.buffer();
        if (this instanceof Copy copy) {
            copy.sos.writeTo(out.writeByte(1).writeShort(sender()).writeFloat((float) copy.cellDbm));
        } else if (this instanceof Receipt receipt) {
            out.writeByte(2).writeShort(sender());
            receipt.calls.forEach(sos -> sos.writeTo(out));
        } else if (this instanceof Batch batch) {
            out.writeByte(3).writeShort(sender()).writeShort(batch.to);
            batch.calls.forEach(sos -> sos.writeTo(out));
        } else if (this instanceof Claim claim) {
            out.writeByte(4)
                    .writeShort(sender())
                    .writeLong(claim.square)
                    .writeInt(claim.epoch)
                    .writeFloat(claim.charge)
                    .writeByte(claim.hops);
        }
        return ByteBufUtil.getBytes(out);
    }

    public static SosMessage decode(byte[] payload) throws MalformedException {
        ByteBuf in = Unpooled.wrappedBuffer(payload);
        try {
            int type = in.readByte();
            int sender = in.readUnsignedShort();
            return switch (type) {
                case 1 -> new Copy(sender, in.readFloat(), Sos.readFrom(in));
                case 2 -> new Receipt(sender, callsIn(in));
                case 3 -> new Batch(sender, in.readUnsignedShort(), callsIn(in));
                case 4 -> new Claim(sender, in.readLong(), in.readInt(), in.readFloat(), in.readUnsignedByte());
                default -> throw new MalformedException("not an SOS message");
            };
        } catch (IndexOutOfBoundsException e) {
            throw new MalformedException("SOS message is cut short");
        }
    }

    private static List<Sos> callsIn(ByteBuf in) {
        List<Sos> calls = new ArrayList<>();
        while (in.isReadable()) {
            calls.add(Sos.readFrom(in));
        }
        return calls;
    }
}
