package mcptt.testbed.results;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that grows by whole records, so that it can be read even if its writer is killed. */
public final class RecordFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path path;
    private final OutputStream out;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream(2 * BUFFER_BYTES);

    public RecordFile(Path path) {
        this.path = path;
        try {
            this.out = Files.newOutputStream(path);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void append(byte[] record) {
        pending.writeBytes(record);
        if (pending.size() > BUFFER_BYTES) {
            flush();
        }
    }

    void flush() {
        try {
            pending.writeTo(out);
            pending.reset();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try (out) {
            flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("cannot write " + path + ": " + cause.getMessage(), cause);
    }
}
