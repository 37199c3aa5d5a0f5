package mcptt.testbed.sound;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import mcptt.core.rtp.AmrWbMode;
import mcptt.testbed.settings.BadInputException;

/** A WAV file of one channel at 16 kHz that is being written. It is whole after every write, in case none follows. */
public final class WavFile implements AutoCloseable {
    private static final int HEADER_BYTES = 44;
    private static final int FRAME_BYTES = 2 * Codec.SAMPLES;

    /** A WAV file holds under 4 GiB, which is 37 hours. */
    private static final long MOST_FRAMES = (0xFFFF_FFFFL - HEADER_BYTES) / FRAME_BYTES;

    private final Path path;
    private final FileChannel file;
    private long frames;

    public WavFile(Path path) {
        this.path = path;
        try {
            this.file = FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        } catch (IOException e) {
            throw BadInputException.of("cannot write " + path, e);
        }
        put(header(), 0);
    }

    /** The length, in frames of 20 ms. */
    public long frames() {
        return frames;
    }

    /** Writes 20 ms at a place that is counted in frames. What lies before it unwritten is silence. */
    public void write(long frame, byte[] sound) {
        if (frame < MOST_FRAMES) {
            put(ByteBuffer.wrap(sound), HEADER_BYTES + frame * FRAME_BYTES);
            frames = Math.max(frames, frame + 1);
            put(header(), 0);
        }
    }

    /** Adds silence up to a length in frames. */
    public void extendTo(long length) {
        if (length > frames) {
            write(length - 1, new byte[FRAME_BYTES]);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private ByteBuffer header() {
        int dataBytes = (int) (frames * FRAME_BYTES);
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put("RIFF".getBytes(UTF_8))
                .putInt(HEADER_BYTES - 8 + dataBytes)
                .put("WAVEfmt ".getBytes(UTF_8))
                .putInt(16);
        header.putShort((short) 1)
                .putShort((short) 1)
                .putInt(AmrWbMode.CLOCK_RATE)
                .putInt(2 * AmrWbMode.CLOCK_RATE); // PCM, mono
        return header.putShort((short) 2)
                .putShort((short) 16)
                .put("data".getBytes(UTF_8))
                .putInt(dataBytes)
                .flip();
    }

    private void put(ByteBuffer bytes, long position) {
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes, position + bytes.position());
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("cannot write " + path + ": " + cause.getMessage(), cause);
    }
}
