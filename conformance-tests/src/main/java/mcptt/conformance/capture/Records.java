package mcptt.conformance.capture;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import mcptt.core.net.MalformedException;

/** A file as a run of records, in a byte order that its header sets. */
final class Records {
    /** What Wireshark allows a block. */
    private static final int LONGEST = 16 << 20;

    private final InputStream in;
    private ByteOrder order = ByteOrder.BIG_ENDIAN;

    Records(InputStream markable) {
        this.in = markable;
    }

    void setOrder(ByteOrder ofFile) {
        order = ofFile;
    }

    /** The first four octets, big-endian. */
    int peek() throws IOException {
        in.mark(4);
        try {
            int magic = new DataInputStream(in).readInt();
            in.reset();
            return magic;
        } catch (EOFException e) {
            throw new NotACaptureException();
        }
    }

    boolean hasMore() throws IOException {
        in.mark(1);
        boolean more = in.read() >= 0;
        in.reset();
        return more;
    }

    ByteBuffer read(int length) throws IOException, MalformedException {
        if (length < 0 || length > LONGEST) {
            throw new MalformedException("a record has an impossible length");
        }
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }
}
