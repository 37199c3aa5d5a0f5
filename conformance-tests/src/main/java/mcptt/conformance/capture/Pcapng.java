package mcptt.conformance.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mcptt.core.net.MalformedException;
import mcptt.core.time.Clock;

/** The pcapng format: blocks of type, length, body and length again. Each section has its own byte order. */
final class Pcapng implements FrameSource {
    static final int SECTION_HEADER = 0x0A0D_0D0A;

    private static final int BYTE_ORDER_MAGIC = 0x1A2B_3C4D;
    private static final int INTERFACE_DESCRIPTION = 1;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    private static final int OPTION_NAME = 2;
    private static final int OPTION_RESOLUTION = 9;
    private static final int OPTION_OFFSET = 14;
    private static final int MOST_INTERFACES = 1 << 16;

    private record Device(String name, int linkType, double ticksPerSecond, long offsetSeconds) {
        long nanos(long ticks) {
            long whole = (long) ticksPerSecond;
            return (ticks / whole + offsetSeconds) * Clock.SECOND + Math.round(ticks % whole / ticksPerSecond * 1e9);
        }
    }

    private final Records records;
    private final List<Device> devices = new ArrayList<>();
    private long frames;
    private long lastNanos;

    Pcapng(Records records) {
        this.records = records;
    }

    @Override
    public Optional<CaptureFrame> next() throws IOException, MalformedException {
        ByteBuffer head = records.read(8);
        int type = head.getInt(0);
        if (type == SECTION_HEADER) {
            boolean bigEndian = records.read(4).order(ByteOrder.BIG_ENDIAN).getInt() == BYTE_ORDER_MAGIC;
            ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            records.setOrder(order);
            records.read(head.order(order).getInt(4) - 12);
            devices.clear();
            return Optional.empty();
        }
        ByteBuffer body = records.read(head.getInt(4) - 8);
        body.limit(body.limit() - 4);
        if (type == INTERFACE_DESCRIPTION && devices.size() < MOST_INTERFACES) {
            devices.add(device(body));
        } else if (type == ENHANCED_PACKET) {
            Device device = devices.get(body.getInt(0));
            lastNanos = device.nanos(((long) body.getInt(4) << 32) | Integer.toUnsignedLong(body.getInt(8)));
            return frame(device, body.slice(20, body.getInt(12)));
        } else if (type == SIMPLE_PACKET) {
            return frame(devices.get(0), body.slice(4, Math.min(body.getInt(0), body.limit() - 4)));
        }
        return Optional.empty();
    }

    private Optional<CaptureFrame> frame(Device device, ByteBuffer bytes) {
        return Optional.of(new CaptureFrame(++frames, lastNanos, device.name(), device.linkType(), bytes));
    }

    private Device device(ByteBuffer body) {
        String name = String.valueOf(devices.size());
        double ticksPerSecond = 1e6;
        long offsetSeconds = 0;
        for (int at = 8; at + 4 <= body.limit(); at += 4 + ((body.getChar(at + 2) + 3) & ~3)) {
            ByteBuffer value = body.slice(at + 4, body.getChar(at + 2)).order(body.order());
            switch (body.getChar(at)) {
                case OPTION_NAME -> name = UTF_8.decode(value).toString();
                case OPTION_RESOLUTION -> ticksPerSecond = Math.pow(value.get(0) < 0 ? 2 : 10, value.get(0) & 0x7F);
                case OPTION_OFFSET -> offsetSeconds = value.getLong();
                default -> {}
            }
        }
        return new Device(name, body.getChar(0), ticksPerSecond, offsetSeconds);
    }
}
