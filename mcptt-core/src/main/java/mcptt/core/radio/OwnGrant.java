package mcptt.core.radio;

import java.nio.ByteBuffer;
import mcptt.core.net.MalformedException;

/**
 * A radio's report that it sends in the coming sidelink period, and so cannot listen in some of it.
 *
 * @param subframesInEight how many of every eight data subframes it takes
 * @param waitedMillis how long the oldest packet that it serves has been queued
 */
public record OwnGrant(int subframesInEight, int waitedMillis) {
    private static final int LENGTH = 5;

    public byte[] encode() {
        return ByteBuffer.allocate(LENGTH)
                .put((byte) subframesInEight)
                .putInt(waitedMillis)
                .array();
    }

    public static OwnGrant decode(byte[] payload) throws MalformedException {
        if (payload.length != LENGTH) {
            throw new MalformedException("not a report of a grant");
        }
        ByteBuffer in = ByteBuffer.wrap(payload);
        return new OwnGrant(in.get(), in.getInt());
    }
}
