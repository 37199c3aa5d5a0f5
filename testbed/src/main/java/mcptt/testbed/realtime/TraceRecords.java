package mcptt.testbed.realtime;

import static mcptt.testbed.realtime.Control.readText;
import static mcptt.testbed.realtime.Control.writeText;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import mcptt.core.rtp.VoiceFrame;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Direction;
import mcptt.core.trace.Topic;
import mcptt.core.trace.Trace;

/** A node's trace on its way to the emulator. Each record is its kind, its time and its parts. */
final class TraceRecords implements Trace {
    private enum Kind {
        TRANSITION,
        PACKET,
        MESSAGE,
        DISCARDED,
        PRESSED,
        SETTLED,
        SPURT_STARTED,
        SPURT_BRIDGED,
        FRAME_SENT,
        FRAME_HEARD,
        TOLD,
        PLAYED,
        NOTED,
        LATE
    }

    private final LongSupplier time;
    private final ByteBuf records = Unpooled.buffer(1 << 14);

    TraceRecords(LongSupplier time) {
        this.time = time;
    }

    @Override
    public void transition(String machine, String from, String to, String event) {
        writeText(writeText(writeText(writeText(begin(Kind.TRANSITION), machine), from), to), event);
    }

    @Override
    public void packet(Direction direction, byte[] ipPacket) {
        begin(Kind.PACKET)
                .writeByte(direction.ordinal())
                .writeInt(ipPacket.length)
                .writeBytes(ipPacket);
    }

    @Override
    public void message(Direction direction, int bytes, String name) {
        writeText(begin(Kind.MESSAGE).writeByte(direction.ordinal()).writeInt(bytes), name);
    }

    @Override
    public void discarded(String reason) {
        writeText(begin(Kind.DISCARDED), reason);
    }

    @Override
    public void noted(Topic topic, List<String> cells) {
        begin(Kind.NOTED).writeByte(topic.ordinal()).writeByte(cells.size());
        cells.forEach(cell -> writeText(records, cell));
    }

    @Override
    public void pressed(String group) {
        writeText(begin(Kind.PRESSED), group);
    }

    @Override
    public void settled(String group, AccessResult result) {
        writeText(begin(Kind.SETTLED), group).writeByte(result.ordinal());
    }

    @Override
    public void told(String call, String event, String detail) {
        writeText(writeText(writeText(begin(Kind.TOLD), call), event), detail);
    }

    @Override
    public void played(List<VoiceFrame> frames) {
        begin(Kind.PLAYED).writeByte(frames.size());
        frames.forEach(frame ->
                records.writeInt(frame.ssrc()).writeByte(frame.octets().length).writeBytes(frame.octets()));
    }

    @Override
    public void spurtStarted(String group, String peer, int ssrc, int firstSequence) {
        writeText(writeText(begin(Kind.SPURT_STARTED), group), peer)
                .writeInt(ssrc)
                .writeInt(firstSequence);
    }

    @Override
    public void spurtBridged(int ssrc, int talkerSsrc, int sequenceOffset) {
        begin(Kind.SPURT_BRIDGED).writeInt(ssrc).writeInt(talkerSsrc).writeInt(sequenceOffset);
    }

    @Override
    public void frameSent(int ssrc) {
        begin(Kind.FRAME_SENT).writeInt(ssrc);
    }

    @Override
    public void frameHeard(int ssrc, int sequence) {
        begin(Kind.FRAME_HEARD).writeInt(ssrc).writeInt(sequence);
    }

    /** A frame was handled this long after it was due. */
    void late(long nanos) {
        begin(Kind.LATE).writeLong(nanos);
    }

    boolean isEmpty() {
        return !records.isReadable();
    }

    void moveTo(ByteBuf out) {
        out.writeBytes(records);
        records.clear();
    }

    /** Reads records, and puts each on the timeline as a call on a trace. */
    static void read(ByteBuf in, Timeline timeline, Trace trace, LongConsumer lateness) {
        while (in.isReadable()) {
            Kind kind = Kind.values()[in.readByte()];
            timeline.add(in.readLong(), call(kind, in, trace, lateness));
        }
    }

    private static Runnable call(Kind kind, ByteBuf in, Trace trace, LongConsumer lateness) {
        return switch (kind) {
            case TRANSITION -> {
                List<String> parts = List.of(readText(in), readText(in), readText(in), readText(in));
                yield () -> trace.transition(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
            }
            case PACKET -> later(trace::packet, direction(in), ByteBufUtil.getBytes(in.readSlice(in.readInt())));
            case MESSAGE -> {
                Direction direction = direction(in);
                yield later((bytes, name) -> trace.message(direction, bytes, name), in.readInt(), readText(in));
            }
            case DISCARDED -> later(trace::discarded, readText(in));
            case PRESSED -> later(trace::pressed, readText(in));
            case SETTLED -> later(trace::settled, readText(in), AccessResult.values()[in.readByte()]);
            case SPURT_STARTED -> {
                String group = readText(in);
                String peer = readText(in);
                yield later((ssrc, first) -> trace.spurtStarted(group, peer, ssrc, first), in.readInt(), in.readInt());
            }
            case SPURT_BRIDGED -> {
                int ssrc = in.readInt();
                yield later((talker, offset) -> trace.spurtBridged(ssrc, talker, offset), in.readInt(), in.readInt());
            }
            case FRAME_SENT -> later(trace::frameSent, in.readInt());
            case FRAME_HEARD -> later(trace::frameHeard, in.readInt(), in.readInt());
            case TOLD -> {
                String call = readText(in);
                yield later((event, detail) -> trace.told(call, event, detail), readText(in), readText(in));
            }
            case PLAYED ->
                later(
                        trace::played,
                        IntStream.range(0, in.readUnsignedByte())
                                .mapToObj(i -> new VoiceFrame(
                                        in.readInt(), ByteBufUtil.getBytes(in.readSlice(in.readUnsignedByte()))))
                                .toList());
            case NOTED ->
                later(
                        trace::noted,
                        Topic.values()[in.readByte()],
                        IntStream.range(0, in.readByte())
                                .mapToObj(i -> readText(in))
                                .toList());
            case LATE -> later(lateness::accept, in.readLong());
        };
    }

    private static Direction direction(ByteBuf in) {
        return Direction.values()[in.readByte()];
    }

    private static <A> Runnable later(Consumer<A> method, A argument) {
        return () -> method.accept(argument);
    }

    private static <A, B> Runnable later(BiConsumer<A, B> method, A first, B second) {
        return () -> method.accept(first, second);
    }

    private ByteBuf begin(Kind kind) {
        return records.writeByte(kind.ordinal()).writeLong(time.getAsLong());
    }
}
