package mcptt.conformance.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import mcptt.core.net.MalformedException;

/** Reads pcap or pcapng, compressed with gzip or not, in one pass. */
public final class CaptureFile {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int GZIP_MAGIC = 0x1F8B;

    private CaptureFile() {}

    /** Passes on each packet. A file that is cut off or damaged gives what lies before that place, and a warning. */
    public static void read(Path file, Consumer<Captured> packets, Consumer<String> warnings) throws IOException {
        Layers layers = new Layers(packets);
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = inflated(new BufferedInputStream(raw, BUFFER_BYTES))) {
            Records records = new Records(in);
            int magic = records.peek();
            FrameSource source = magic == Pcapng.SECTION_HEADER ? new Pcapng(records) : new Pcap(records, magic);
            try {
                while (records.hasMore()) {
                    source.next().ifPresent(layers::take);
                }
            } catch (EOFException e) {
                warnings.accept("the file is cut off after frame " + layers.lastFrame());
            } catch (MalformedException
                    | ZipException
                    | BufferUnderflowException
                    | IndexOutOfBoundsException
                    | IllegalArgumentException e) {
                warnings.accept("the file is damaged after frame " + layers.lastFrame());
            }
        } catch (EOFException | ZipException beforeTheFirstFrame) {
            throw new NotACaptureException();
        }
        layers.warnings().forEach(warnings);
    }

    private static InputStream inflated(BufferedInputStream in) throws IOException {
        in.mark(2);
        int magic = (in.read() << 8) | in.read();
        in.reset();
        return magic == GZIP_MAGIC ? new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES)) : in;
    }
}
