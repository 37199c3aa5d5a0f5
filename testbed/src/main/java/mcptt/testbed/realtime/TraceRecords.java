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
import java.util.stream.Stream;
import mcptt.core.rtp.VoiceFrame;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Direction;
import mcptt.core.trace.Tally;
import mcptt.core.trace.Topic;
import mcptt.core.trace.Trace;
import mcptt.testbed.results.Watcher;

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
        COUNTED,
        LATE
    }

    private interface Method<A, B> {
        void call(Trace trace, A first, B second);
    }

    private static final List<Kind> KINDS = List.of(Kind.values());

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
    public void counted(Tally tally, int count) {
        begin(Kind.COUNTED).writeByte(tally.ordinal()).writeInt(count);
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

    /** Shows a watcher the records that are waiting. */
    void show(String node, Watcher watcher) {
        read(records.duplicate(), (nanos, report) -> watcher.reported(node, nanos, report), watcher::late);
    }

    void moveTo(ByteBuf out) {
        out.writeBytes(records);
        records.clear();
    }

    /** Reads records, each as its time and a call on a trace. */
    static void read(ByteBuf in, BiConsumer<Long, Consumer<Trace>> reports, LongConsumer lateness) {
        while (in.isReadable()) {
            Kind kind = KINDS.get(in.readByte());
            long nanos = in.readLong();
            if (kind == Kind.LATE) {
                lateness.accept(in.readLong());
            } else {
                reports.accept(nanos, report(kind, in));
            }
        }
    }

    private static Consumer<Trace> report(Kind kind, ByteBuf in) {
        return switch (kind) {
            case TRANSITION -> {
                List<String> parts = texts(in, 4);
                yield trace -> trace.transition(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
            }
            case PACKET -> with(direction(in), ByteBufUtil.getBytes(in.readSlice(in.readInt())), Trace::packet);
            case MESSAGE -> {
                Direction direction = direction(in);
                yield with(in.readInt(), readText(in), (trace, bytes, name) -> trace.message(direction, bytes, name));
            }
            case DISCARDED -> with(readText(in), Trace::discarded);
            case PRESSED -> with(readText(in), Trace::pressed);
            case SETTLED -> with(readText(in), AccessResult.values()[in.readByte()], Trace::settled);
            case SPURT_STARTED -> {
                List<String> call = texts(in, 2);
                yield with(
                        in.readInt(),
                        in.readInt(),
                        (trace, ssrc, first) -> trace.spurtStarted(call.get(0), call.get(1), ssrc, first));
            }
            case SPURT_BRIDGED -> {
                int ssrc = in.readInt();
                yield with(
                        in.readInt(),
                        in.readInt(),
                        (trace, talker, offset) -> trace.spurtBridged(ssrc, talker, offset));
            }
            case FRAME_SENT -> with(in.readInt(), Trace::frameSent);
            case FRAME_HEARD -> with(in.readInt(), in.readInt(), Trace::frameHeard);
            case TOLD -> with(texts(in, 3), (trace, parts) -> trace.told(parts.get(0), parts.get(1), parts.get(2)));
            case PLAYED ->
                with(
                        IntStream.range(0, in.readUnsignedByte())
                                .mapToObj(i -> new VoiceFrame(
                                        in.readInt(), ByteBufUtil.getBytes(in.readSlice(in.readUnsignedByte()))))
                                .toList(),
                        Trace::played);
            case NOTED -> with(Topic.values()[in.readByte()], texts(in, in.readByte()), Trace::noted);
            case COUNTED -> with(Tally.values()[in.readByte()], in.readInt(), Trace::counted);
            case LATE -> throw new IllegalArgumentException("lateness is no part of a trace");
        };
    }

    private static Direction direction(ByteBuf in) {
        return Direction.values()[in.readByte()];
    }

    private static List<String> texts(ByteBuf in, int count) {
        return Stream.generate(() -> readText(in)).limit(count).toList();
    }

    private static <A> Consumer<Trace> with(A argument, BiConsumer<Trace, A> method) {
        return trace -> method.accept(trace, argument);
    }

    private static <A, B> Consumer<Trace> with(A first, B second, Method<A, B> method) {
        return trace -> method.call(trace, first, second);
    }

    private ByteBuf begin(Kind kind) {
        return records.writeByte(kind.ordinal()).writeLong(time.getAsLong());
    }
}
