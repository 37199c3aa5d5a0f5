package mcptt.conformance.decode;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.conformance.message.Message;
import mcptt.core.mikey.IMessage;
import mcptt.core.mikey.KeyHolder;
import mcptt.core.mikey.TrafficKey;
import mcptt.core.net.Latest;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.Flow;
import mcptt.core.srtp.Srtp;

/** The keys with which a capture is read: those of some users, and whatever MIKEY messages give to them. */
public final class Secrets {
    private final List<KeyHolder> holders;
    private final Map<Integer, Srtp> keys = new Latest<>(10_000);
    private final Map<ByteBuffer, Boolean> tried = new Latest<>(10_000);

    public Secrets(List<KeyHolder> holders, List<byte[]> messages) {
        this.holders = holders;
        messages.forEach(this::learn);
    }

    public static Secrets none() {
        return new Secrets(List.of(), List.of());
    }

    /** Takes the key in a message, if it is for one of the holders. Who has signed it does not matter here. */
    void learn(Message message) {
        if (!holders.isEmpty()) {
            message.texts("body." + IMessage.MEDIA_TYPE)
                    .forEach(hex -> learn(HexFormat.of().parseHex(hex)));
            message.sdp()
                    .filter(sdp -> sdp.encryption().key().matches("([\\w+/=]{4})++"))
                    .ifPresent(sdp -> {
                        try {
                            learn(sdp.encryption().keyMessage());
                        } catch (MalformedException e) {
                            message.add("error", String.valueOf(e.getMessage()));
                        }
                    });
        }
    }

    /** The key's ID stands 4, 8 or 12 octets before the end. */
    Optional<byte[]> open(Flow flow, byte[] packet) {
        ByteBuf sealed = Unpooled.wrappedBuffer(packet);
        for (int back = 4; back <= Math.min(12, packet.length); back += 4) {
            Srtp key = keys.get(sealed.getInt(packet.length - back));
            try {
                if (key != null) {
                    return Optional.of(ByteBufUtil.getBytes(key.inspect(flow, sealed)));
                }
            } catch (MalformedException e) {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }

    private void learn(byte[] bytes) {
        try {
            IMessage message = IMessage.decode(bytes);
            for (KeyHolder holder : holders) {
                if (holder.isAddresseeOf(message) && tried.put(ByteBuffer.wrap(message.rand()), true) == null) {
                    TrafficKey key = holder.extract(message);
                    keys.put(
                            key.id(),
                            key.isFor(TrafficKey.Purpose.GROUP)
                                    ? Srtp.inGroup(key, holder.uri())
                                    : Srtp.between(key, true));
                }
            }
        } catch (MalformedException e) {
            // Its packets stay encrypted, and are shown so.
        }
    }
}
