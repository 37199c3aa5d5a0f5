package mcptt.relay.neighbours;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import mcptt.core.net.MalformedException;

/**
 * A UE's periodic message to whoever hears it.
 *
 * <pre>
 * own advert | count (2) | interests | count (2) | others' adverts
 * interest: UE (2) | group (3) | hops (1)
 * </pre>
 */
public record Hello(Advert own, List<Interest> interests, List<Advert> passedOn) {
    /** A UE that wants a group's packets, and how far it is from the sender. The sender itself is 0 hops away. */
    public record Interest(int ue, int group, int hops) {}

    public byte[] encode() {
        ByteBuffer out = ByteBuffer.allocate(own.bytes()
                + 4
                + 6 * interests.size()
                + passedOn.stream().mapToInt(Advert::bytes).sum());
        own.writeTo(out);
        out.putShort((short) interests.size());
        interests.forEach(interest -> out.putShort((short) interest.ue).putInt((interest.group << 8) | interest.hops));
        out.putShort((short) passedOn.size());
        passedOn.forEach(advert -> advert.writeTo(out));
        return out.array();
    }

    public static Hello decode(byte[] payload) throws MalformedException {
        ByteBuffer in = ByteBuffer.wrap(payload);
        try {
            Advert own = Advert.readFrom(in);
            List<Interest> interests = new ArrayList<>();
            for (int left = in.getChar(); left > 0; left--) {
                int ue = in.getChar();
                int rest = in.getInt();
                interests.add(new Interest(ue, rest >>> 8, rest & 0xFF));
            }
            List<Advert> passedOn = new ArrayList<>();
            for (int left = in.getChar(); left > 0; left--) {
                passedOn.add(Advert.readFrom(in));
            }
            return new Hello(own, interests, passedOn);
        } catch (BufferUnderflowException e) {
            throw new MalformedException("HELLO is cut short");
        }
    }
}
