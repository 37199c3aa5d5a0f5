package mcptt.core.radio;

import java.nio.ByteBuffer;
import java.time.Duration;
import mcptt.core.net.MalformedException;

/**
 * What a cell tells the UEs around it.
 *
 * @param carrier cells with the same number interfere
 * @param load the share of its channels' time that was used in the last interval
 */
public record CellBroadcast(double x, double y, int carrier, double load, boolean hasFreeChannel) {
    public static final Duration INTERVAL = Duration.ofMillis(320);

    /** Three intervals, and a margin so that the third broadcast is not taken for missed as it arrives. */
    public static final Duration PATIENCE = INTERVAL.multipliedBy(3).plusMillis(40);

    private static final int LENGTH = 14;

    public byte[] encode() {
        return ByteBuffer.allocate(LENGTH)
                .putFloat((float) x)
                .putFloat((float) y)
                .put((byte) carrier)
                .putFloat((float) load)
                .put((byte) (hasFreeChannel ? 1 : 0))
                .array();
    }

    public static CellBroadcast decode(byte[] payload) throws MalformedException {
        if (payload.length != LENGTH) {
            throw new MalformedException("not a cell's broadcast");
        }
        ByteBuffer in = ByteBuffer.wrap(payload);
        return new CellBroadcast(in.getFloat(), in.getFloat(), in.get(), in.getFloat(), in.get() != 0);
    }
}
