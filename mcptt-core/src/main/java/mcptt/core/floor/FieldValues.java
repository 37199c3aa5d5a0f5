package mcptt.core.floor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.ArrayList;
import java.util.List;

/** The values of fields that have several parts. */
public final class FieldValues {
    private FieldValues() {}

    /** Why a request is denied (TS 24.380 8.2.6.2) or the floor is revoked (8.2.10.2). The phrase may be empty. */
    public record RejectCause(int code, String phrase) {
        public static final RejectCause ANOTHER_HAS_PERMISSION = new RejectCause(1, "");
        public static final RejectCause ONLY_ONE_PARTICIPANT = new RejectCause(3, "");
        public static final RejectCause RECEIVE_ONLY = new RejectCause(5, "");
        public static final RejectCause QUEUE_FULL = new RejectCause(7, "");

        public static final RejectCause TALKER_ALONE = new RejectCause(1, "");
        public static final RejectCause BURST_TOO_LONG = new RejectCause(2, "");
        public static final RejectCause NO_PERMISSION = new RejectCause(3, "");
        public static final RejectCause PRE_EMPTED = new RejectCause(4, "");
        public static final RejectCause REVOKED_BY_USER = new RejectCause(7, "");

        static final Format<RejectCause> FORMAT = new Format<>(
                in -> new RejectCause(in.readUnsignedShort(), in.toString(UTF_8)),
                (out, cause) -> out.writeShort(cause.code).writeCharSequence(cause.phrase, UTF_8));
    }

    /** A place in the queue, counted from 1. */
    public record QueueInfo(int position, int priority) {
        public static final QueueInfo NOT_QUEUED = new QueueInfo(254, 0);
        public static final int UNDISCLOSED = 255;

        static final Format<QueueInfo> FORMAT = new Format<>(
                in -> new QueueInfo(in.readUnsignedByte(), in.readUnsignedByte()),
                (out, info) -> out.writeByte(info.position).writeByte(info.priority));
    }

    /** The path of a message through non-controlling functions. */
    public record TrackInfo(boolean queueing, String participantType, List<Integer> references) {
        static final Format<TrackInfo> FORMAT = new Format<>(TrackInfo::read, TrackInfo::write);

        private static TrackInfo read(ByteBuf in) {
            boolean queueing = in.readBoolean();
            int length = in.readUnsignedByte();
            String type = in.readSlice(length).toString(UTF_8);
            in.skipBytes(-length & 3);
            List<Integer> references = new ArrayList<>();
            while (in.isReadable()) {
                references.add(in.readInt());
            }
            return new TrackInfo(queueing, type, references);
        }

        private static void write(ByteBuf out, TrackInfo info) {
            byte[] type = info.participantType.getBytes(UTF_8);
            out.writeBoolean(info.queueing).writeByte(type.length);
            out.writeBytes(type).writeZero(-type.length & 3);
            info.references.forEach(out::writeInt);
        }
    }

    public record Whereabouts(int type, byte[] value) {
        static final Format<Whereabouts> FORMAT = new Format<>(
                in -> new Whereabouts(in.readUnsignedByte(), ByteBufUtil.getBytes(in)),
                (out, location) -> out.writeByte(location.type).writeBytes(location.value));
    }

    /** The numbers of the SDP media lines that a call uses; a control line of 0 means no floor control. */
    public record MediaStreams(int audioLine, int controlLine) {
        static final Format<MediaStreams> FORMAT = new Format<>(
                in -> new MediaStreams(in.readUnsignedByte(), in.readUnsignedByte()),
                (out, streams) -> out.writeByte(streams.audioLine).writeByte(streams.controlLine));
    }

    public record SessionIdentity(int sessionType, String uri) {
        static final Format<SessionIdentity> FORMAT = new Format<>(
                in -> new SessionIdentity(in.readUnsignedByte(), in.toString(UTF_8)),
                (out, identity) -> out.writeByte(identity.sessionType).writeCharSequence(identity.uri, UTF_8));
    }
}
