package mcptt.testbed.sound;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import mcptt.core.rtp.AmrWbMode;

/** Codes sound that comes in pieces of any length, as 16-bit little-endian samples at 16 kHz. */
public final class Microphone implements AutoCloseable {
    private final AmrWbMode mode;
    private final Codec.Encoder encoder;
    private final ByteBuffer frame = ByteBuffer.allocate(2 * Codec.SAMPLES).order(ByteOrder.LITTLE_ENDIAN);

    public Microphone(AmrWbMode mode) {
        Codec.load();
        this.mode = mode;
        this.encoder = new Codec.Encoder();
    }

    /** Returns the frames that this piece completes. */
    public List<byte[]> hear(byte[] sound) {
        List<byte[]> frames = new ArrayList<>();
        for (byte octet : sound) {
            if (!frame.put(octet).hasRemaining()) {
                short[] samples = new short[Codec.SAMPLES];
                frame.rewind().asShortBuffer().get(samples);
                frames.add(encoder.encode(samples, 0, mode));
            }
        }
        return frames;
    }

    @Override
    public void close() {
        encoder.close();
    }
}
