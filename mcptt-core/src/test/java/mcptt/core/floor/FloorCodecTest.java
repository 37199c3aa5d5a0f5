package mcptt.core.floor;

import static java.util.stream.Collectors.joining;
import static mcptt.core.floor.Field.ANSWER_STATE;
import static mcptt.core.floor.Field.DURATION;
import static mcptt.core.floor.Field.FLOOR_INDICATOR;
import static mcptt.core.floor.Field.FUNCTIONAL_ALIAS;
import static mcptt.core.floor.Field.GRANTED_PARTY;
import static mcptt.core.floor.Field.GRANTED_USERS;
import static mcptt.core.floor.Field.GROUP_IDENTITY;
import static mcptt.core.floor.Field.INVITED_USER;
import static mcptt.core.floor.Field.INVITING_USER;
import static mcptt.core.floor.Field.LOCATION;
import static mcptt.core.floor.Field.MEDIA_FLOW;
import static mcptt.core.floor.Field.MEDIA_STREAMS;
import static mcptt.core.floor.Field.MESSAGE_TYPE;
import static mcptt.core.floor.Field.PCK_I_MESSAGE;
import static mcptt.core.floor.Field.PERMISSION_TO_REQUEST;
import static mcptt.core.floor.Field.PRIORITY;
import static mcptt.core.floor.Field.QUEUED_REQUESTS_PURPOSE;
import static mcptt.core.floor.Field.QUEUED_USER_ID;
import static mcptt.core.floor.Field.QUEUE_INFO;
import static mcptt.core.floor.Field.QUEUE_SIZE;
import static mcptt.core.floor.Field.REASON_CAUSE;
import static mcptt.core.floor.Field.REASON_CODE;
import static mcptt.core.floor.Field.REJECT_CAUSE;
import static mcptt.core.floor.Field.REVOKED_USER_ID;
import static mcptt.core.floor.Field.SEQUENCE_NUMBER;
import static mcptt.core.floor.Field.SESSION_IDENTITY;
import static mcptt.core.floor.Field.SOURCE;
import static mcptt.core.floor.Field.SSRC;
import static mcptt.core.floor.Field.TRACK_INFO;
import static mcptt.core.floor.Field.USER_ID;
import static mcptt.core.floor.Field.WARNING_TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.core.floor.FieldValues.MediaStreams;
import mcptt.core.floor.FieldValues.QueueInfo;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FieldValues.SessionIdentity;
import mcptt.core.floor.FieldValues.TrackInfo;
import mcptt.core.floor.FieldValues.Whereabouts;
import mcptt.core.floor.FloorMessage.RawField;
import mcptt.core.net.MalformedException;
import mcptt.core.testing.SharedData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloorCodecTest {
    private static final Map<String, List<Field<?>>> FIELDS = Map.of(
            "MCPT",
            List.of(
                    PRIORITY,
                    DURATION,
                    REJECT_CAUSE,
                    QUEUE_INFO,
                    GRANTED_PARTY,
                    PERMISSION_TO_REQUEST,
                    USER_ID,
                    QUEUE_SIZE,
                    SEQUENCE_NUMBER,
                    QUEUED_USER_ID,
                    SOURCE,
                    TRACK_INFO,
                    MESSAGE_TYPE,
                    FLOOR_INDICATOR,
                    SSRC,
                    GRANTED_USERS,
                    FUNCTIONAL_ALIAS,
                    LOCATION,
                    QUEUED_REQUESTS_PURPOSE,
                    MEDIA_FLOW,
                    REVOKED_USER_ID),
            "MCPC",
            List.of(
                    MEDIA_STREAMS,
                    SESSION_IDENTITY,
                    WARNING_TEXT,
                    GROUP_IDENTITY,
                    ANSWER_STATE,
                    INVITING_USER,
                    REASON_CODE,
                    REASON_CAUSE,
                    INVITED_USER,
                    PCK_I_MESSAGE));

    @TestFactory
    Stream<DynamicTest> everyVectorDecodesToItsValuesAndEncodesToItsBytes() throws IOException {
        return DynamicTest.stream(SharedData.vectors("floor-control.tsv").stream(), SharedData.Vector::name, vector -> {
            List<FloorMessage> messages = FloorCodec.decode(Unpooled.wrappedBuffer(vector.bytes()));

            assertThat(messages.stream().flatMap(FloorCodecTest::items)).isEqualTo(vector.expected());
            assertThat(messages.stream()
                            .map(message -> ByteBufUtil.hexDump(FloorCodec.encode(message)))
                            .collect(joining()))
                    .isEqualTo(HexFormat.of().formatHex(vector.bytes()));
        });
    }

    @Test
    void aFloorRequestHasTheLayoutOfClause8() {
        FloorMessage request = FloorMessage.of(FloorMessageType.FLOOR_REQUEST, 0x01020304)
                .with(PRIORITY, 9)
                .with(USER_ID, "sip:a@b");

        assertThat(ByteBufUtil.hexDump(FloorCodec.encode(request)))
                .isEqualTo("80cc0006" + "01020304" + "4d435054" + "00020900" + "0607" + "7369703a614062" + "000000");
    }

    @ParameterizedTest
    @CsvSource({
        "unknown subtype, 8ccc0002000000014d435054",
        "ack bit on a request, 90cc0002000000014d435054",
        "another application, 80cc00020000000141424344",
        "receiver report, 80c9000100000001"
    })
    void whatIsNotAKnownMessageIsPassedOver(String what, String hex) throws MalformedException {
        assertThat(decode(hex)).as(what).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "'', not an RTCP packet",
        "40cc0002000000014d435054, not an RTCP packet",
        "80cc0003000000014d435054, longer than its datagram",
        "80cc000100000001, shorter than its header"
    })
    void brokenFramingIsMalformed(String hex, String cause) {
        assertThatThrownBy(() -> decode(hex))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aMalformedFieldCountsAsAbsentAndTheRestStillCount() throws MalformedException {
        FloorMessage message =
                decode("80cc0004000000014d435054" + "00010500" + "0d028000").get(0);

        assertThat(message.get(PRIORITY)).isEmpty();
        assertThat(message.get(FLOOR_INDICATOR)).contains(0x8000);
    }

    private static List<FloorMessage> decode(String hex) throws MalformedException {
        return FloorCodec.decode(Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex)));
    }

    private static Stream<String> items(FloorMessage message) {
        String name = message.type().appName();
        return Stream.concat(
                Stream.of(
                        "name=" + name,
                        "type=" + message.type().subtype(),
                        "ack=" + (message.asksForAck() ? 1 : 0),
                        "ssrc=" + text(message.ssrc())),
                message.fields().stream()
                        .map(raw -> FIELDS.get(name).stream()
                                .filter(field -> field.hasId(raw.id()))
                                .findFirst()
                                .map(field -> item(field, raw))
                                .orElse("unknown" + raw.id() + "=" + text(raw.value()))));
    }

    private static <T> String item(Field<T> field, RawField raw) {
        T value = field.decode(raw.value()).orElseThrow();
        assertThat(field.encode(value)).isEqualTo(raw.value());
        boolean inHex = field == FLOOR_INDICATOR || field == MEDIA_FLOW;
        return "field" + raw.id() + "=" + (inHex ? "0x%04x".formatted((Integer) value) : text(value));
    }

    private static String text(Object value) {
        if (value instanceof Integer number) {
            return Integer.toUnsignedString(number);
        } else if (value instanceof byte[] octets) {
            return HexFormat.of().formatHex(octets);
        } else if (value instanceof List<?> parts) {
            return parts.stream()
                    .map(FloorCodecTest::text)
                    .filter(part -> !part.isEmpty())
                    .collect(joining(","));
        } else if (value instanceof RejectCause cause) {
            return text(List.of(cause.code(), cause.phrase()));
        } else if (value instanceof QueueInfo info) {
            return text(List.of(info.position(), info.priority()));
        } else if (value instanceof TrackInfo info) {
            return text(List.of(info.queueing() ? 1 : 0, info.participantType(), info.references()));
        } else if (value instanceof Whereabouts location) {
            return text(List.of(location.type(), location.value()));
        } else if (value instanceof MediaStreams streams) {
            return text(List.of(streams.audioLine(), streams.controlLine()));
        } else if (value instanceof SessionIdentity identity) {
            return text(List.of(identity.sessionType(), identity.uri()));
        }
        return (String) value;
    }
}
