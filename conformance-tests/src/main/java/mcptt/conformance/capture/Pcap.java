package mcptt.conformance.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import mcptt.core.net.MalformedException;
import mcptt.core.time.Clock;

/** The pcap format: a header of 24 octets, and before each frame one of 16. */
final class Pcap implements FrameSource {
    private static final int MICROSECONDS = 0xA1B2_C3D4;
    private static final int NANOSECONDS = 0xA1B2_3C4D;

    private final Records records;
    private final long nanosPerTick;
    private int linkType = -1;
    private long frames;

    Pcap(Records records, int magic) throws NotACaptureException {
        boolean bigEndian = magic == MICROSECONDS || magic == NANOSECONDS;
        int kind = bigEndian ? magic : Integer.reverseBytes(magic);
        if (kind != MICROSECONDS && kind != NANOSECONDS) {
            throw new NotACaptureException();
        }
        records.setOrder(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        this.records = records;
        this.nanosPerTick = kind == MICROSECONDS ? 1000 : 1;
    }

    @Override
    public Optional<CaptureFrame> next() throws IOException, MalformedException {
        if (linkType < 0) {
            linkType = records.read(24).getInt(20) & 0xFFFF;
            return Optional.empty();
        }
        ByteBuffer header = records.read(16);
        long nanos = Integer.toUnsignedLong(header.getInt(0)) * Clock.SECOND + header.getInt(4) * nanosPerTick;
        return Optional.of(new CaptureFrame(++frames, nanos, "", linkType, records.read(header.getInt(8))));
    }
}
