package mcptt.core.driver.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.util.concurrent.FastThreadLocal;

/**
 * The one buffer that all of an event loop's sockets read into. Receivers only borrow a datagram, so it can serve
 * again as soon as they return, and reading allocates nothing.
 */
final class ReceiveBuffer extends FixedRecvByteBufAllocator {
    static final int LARGEST_DATAGRAM = 65_536;

    /** On epoll, one system call reads up to this many datagrams. */
    private static final int BATCH = 8;

    private static final FastThreadLocal<ByteBuf> OF_LOOP = new FastThreadLocal<>() {
        @Override
        protected ByteBuf initialValue() {
            return Unpooled.directBuffer(BATCH * LARGEST_DATAGRAM, BATCH * LARGEST_DATAGRAM);
        }

        @Override
        protected void onRemoval(ByteBuf buffer) {
            buffer.release();
        }
    };

    ReceiveBuffer() {
        super(BATCH * LARGEST_DATAGRAM);
    }

    @Override
    public ExtendedHandle newHandle() {
        return new MaxMessageHandle() {
            @Override
            public int guess() {
                return BATCH * LARGEST_DATAGRAM;
            }

            @Override
            public ByteBuf allocate(ByteBufAllocator unused) {
                return OF_LOOP.get().clear().retain();
            }
        };
    }
}
