package mcptt.core.floor;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Optional;
import mcptt.core.floor.FieldValues.MediaStreams;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FieldValues.SessionIdentity;
import mcptt.core.floor.FieldValues.TrackInfo;
import mcptt.core.floor.FieldValues.Whereabouts;

/** A kind of field: its ID, the ID that it had in V13.0, which is accepted but not sent, and the form of its value. */
public final class Field<T> {
    private static final int NONE = -1;

    // Floor control, TS 24.380 8.2.3
    public static final Field<Integer> PRIORITY = new Field<>(0, 102, Format.OCTET_AND_SPARE);
    public static final Field<Integer> DURATION = new Field<>(1, 103, Format.NUMBER);
    public static final Field<RejectCause> REJECT_CAUSE = new Field<>(2, 104, RejectCause.FORMAT);
    public static final Field<QueueInfo> QUEUE_INFO = new Field<>(3, 105, QueueInfo.FORMAT);
    public static final Field<String> GRANTED_PARTY = new Field<>(4, 106, Format.TEXT);
    public static final Field<Integer> PERMISSION_TO_REQUEST = new Field<>(5, 108, Format.NUMBER);
    public static final Field<String> USER_ID = new Field<>(6, 109, Format.TEXT);
    public static final Field<Integer> QUEUE_SIZE = new Field<>(7, 110, Format.NUMBER);
    public static final Field<Integer> SEQUENCE_NUMBER = new Field<>(8, 111, Format.NUMBER);
    public static final Field<String> QUEUED_USER_ID = new Field<>(9, 112, Format.TEXT);
    public static final Field<Integer> SOURCE = new Field<>(10, 113, Format.NUMBER);
    public static final Field<TrackInfo> TRACK_INFO = new Field<>(11, 114, TrackInfo.FORMAT);
    public static final Field<Integer> MESSAGE_TYPE = new Field<>(12, 115, Format.OCTET_AND_SPARE);
    public static final Field<Integer> FLOOR_INDICATOR = new Field<>(13, 116, Format.NUMBER);
    public static final Field<Integer> SSRC = new Field<>(14, NONE, Format.SSRC_AND_SPARE);
    public static final Field<List<String>> GRANTED_USERS = new Field<>(15, NONE, Format.TEXT_LIST);
    public static final Field<String> FUNCTIONAL_ALIAS = new Field<>(17, NONE, Format.TEXT);
    public static final Field<Whereabouts> LOCATION = new Field<>(19, NONE, Whereabouts.FORMAT);
    public static final Field<Integer> QUEUED_REQUESTS_PURPOSE = new Field<>(21, NONE, Format.NUMBER);
    public static final Field<List<String>> QUEUED_USERS = new Field<>(22, NONE, Format.TEXT_LIST);
    public static final Field<Integer> RESPONSE_STATE = new Field<>(23, NONE, Format.NUMBER);
    public static final Field<Integer> MEDIA_FLOW = new Field<>(24, NONE, Format.NUMBER);
    public static final Field<String> REVOKED_USER_ID = new Field<>(25, NONE, Format.TEXT);

    // Pre-established session call control, TS 24.380 8.3.3
    public static final Field<MediaStreams> MEDIA_STREAMS = new Field<>(0, NONE, MediaStreams.FORMAT);
    public static final Field<SessionIdentity> SESSION_IDENTITY = new Field<>(1, NONE, SessionIdentity.FORMAT);
    public static final Field<String> WARNING_TEXT = new Field<>(2, NONE, Format.TEXT);
    public static final Field<String> GROUP_IDENTITY = new Field<>(3, NONE, Format.TEXT);
    public static final Field<Integer> ANSWER_STATE = new Field<>(4, NONE, Format.NUMBER);
    public static final Field<String> INVITING_USER = new Field<>(5, NONE, Format.TEXT);
    public static final Field<Integer> REASON_CODE = new Field<>(6, NONE, Format.NUMBER);
    public static final Field<Integer> REASON_CAUSE = new Field<>(7, NONE, Format.NUMBER);
    public static final Field<String> INVITED_USER = new Field<>(8, NONE, Format.TEXT);
    public static final Field<byte[]> PCK_I_MESSAGE = new Field<>(192, NONE, Format.OCTETS);

    /** Values of {@link #SOURCE}. */
    public static final int FROM_PARTICIPANT = 0;

    public static final int FROM_CONTROLLING_FUNCTION = 2;

    /** Values of {@link #QUEUED_REQUESTS_PURPOSE}. */
    public static final int CANCEL_REQUEST = 0;

    public static final int CANCEL_RESULT = 1;
    public static final int CANCEL_NOTIFICATION = 2;

    /** Values of {@link #RESPONSE_STATE}. */
    public static final int ALL_REMOVED = 0;

    public static final int NOT_AUTHORISED = 1;
    public static final int QUEUE_EMPTY = 2;
    public static final int NO_SUCH_REQUEST = 3;
    public static final int SOME_REMOVED = 5;

    /** The value of {@link #MEDIA_FLOW} that resumes voice. 0 stops it. */
    public static final int RESUME = 0x8000;

    /** Values of {@link #REASON_CODE}. */
    public static final int ACCEPTED = 0;

    public static final int BUSY = 1;
    public static final int NOT_ACCEPTED = 2;

    private final int id;
    private final int oldId;
    private final Format<T> format;

    private Field(int id, int oldId, Format<T> format) {
        this.id = id;
        this.oldId = oldId;
        this.format = format;
    }

    int id() {
        return id;
    }

    boolean hasId(int wireId) {
        return wireId == id || wireId == oldId;
    }

    byte[] encode(T value) {
        ByteBuf out = Unpooled.buffer(32);
        format.writer().accept(out, value);
        return ByteBufUtil.getBytes(out);
    }

    /** Reads a value, or nothing if the octets are too few for it. */
    Optional<T> decode(byte[] octets) {
        try {
            return Optional.of(format.reader().apply(Unpooled.wrappedBuffer(octets)));
        } catch (IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }
}
