package mcptt.core.srtp;

import io.netty.buffer.ByteBuf;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.Flow;
import org.jspecify.annotations.Nullable;

/** Protects the packets of a call. Neither method changes the buffer that it is given. */
public interface Guard {
    /** For a call that is not encrypted. */
    Guard CLEAR = new Guard() {
        @Override
        public ByteBuf seal(Flow flow, ByteBuf packet) {
            return packet;
        }

        @Override
        public ByteBuf open(Flow flow, ByteBuf packet) {
            return packet;
        }
    };

    /** For an encrypted call whose key is not at hand. */
    Guard KEYLESS = new Guard() {
        @Override
        public @Nullable ByteBuf seal(Flow flow, ByteBuf packet) {
            return null;
        }

        @Override
        public ByteBuf open(Flow flow, ByteBuf packet) throws MalformedException {
            throw new MalformedException("no-key", "there is no key for the packet");
        }
    };

    /** What goes on the wire, or null if the packet cannot safely be sent. */
    @Nullable
    ByteBuf seal(Flow flow, ByteBuf packet);

    ByteBuf open(Flow flow, ByteBuf packet) throws MalformedException;
}
