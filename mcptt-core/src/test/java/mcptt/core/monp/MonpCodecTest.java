package mcptt.core.monp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.core.net.MalformedException;
import mcptt.core.testing.SharedData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonpCodecTest {
    private static final Map<String, Element<?>> BY_KEY = Map.ofEntries(
            Map.entry("call_id", Element.CALL_ID),
            Map.entry("call_type", Element.CALL_TYPE),
            Map.entry("refresh_interval", Element.REFRESH_INTERVAL_MILLIS),
            Map.entry("start_time", Element.START_TIME),
            Map.entry("last_change_time", Element.LAST_CHANGE_TIME),
            Map.entry("commencement_mode", Element.COMMENCEMENT_MODE),
            Map.entry("reason", Element.REASON),
            Map.entry("group_id", Element.GROUP_ID),
            Map.entry("sdp", Element.SDP),
            Map.entry("originating_user", Element.ORIGINATING_USER),
            Map.entry("last_user_to_change", Element.LAST_USER_TO_CHANGE),
            Map.entry("sending_user", Element.SENDING_USER),
            Map.entry("caller", Element.CALLER),
            Map.entry("callee", Element.CALLEE),
            Map.entry("organization", Element.ORGANIZATION),
            Map.entry("user_location", Element.USER_LOCATION));

    private static final String PROBE = "01" + "0003" + "613a62";

    @TestFactory
    Stream<DynamicTest> everyVectorDecodesToItsValuesAndEncodesToItsBytes() throws IOException {
        return DynamicTest.stream(SharedData.vectors("monp.tsv").stream(), SharedData.Vector::name, vector -> {
            MonpMessage message = MonpCodec.decode(Unpooled.wrappedBuffer(vector.bytes()));

            List<String> items = new ArrayList<>(List.of("type=" + message.type().code));
            BY_KEY.forEach((key, element) -> {
                if (message.has(element)) {
                    Object value = message.get(element);
                    items.add(key + "="
                            + (value instanceof byte[] octets
                                    ? HexFormat.of().formatHex(octets)
                                    : value.toString().replace("\r\n", "\\r\\n")));
                }
            });
            assertThat(items).containsExactlyInAnyOrderElementsOf(vector.expected());
            assertThat(ByteBufUtil.getBytes(MonpCodec.encode(message))).isEqualTo(vector.bytes());
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"8081", "5051", "9f" + "7f0001aa" + "2102aabb" + "8081" + "78ffff"})
    void flagsAreReadInBothReadingsAndPastUnknownElementsAndAreSentInHexadecimal(String optionalPart)
            throws MalformedException {
        assertThat(ByteBufUtil.hexDump(MonpCodec.encode(decode(PROBE + optionalPart))))
                .isEqualTo(PROBE + "8081");
    }

    @ParameterizedTest
    @CsvSource({
        "'', unknown MONP message type",
        "63, unknown MONP message type 99",
        "010009613a62, ends within its MCPTT group ID"
    })
    void anUnknownTypeOrAShortMandatoryPartIsMalformed(String hex, String cause) {
        assertThatThrownBy(() -> decode(hex))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining(cause);
    }

    private static MonpMessage decode(String hex) throws MalformedException {
        return MonpCodec.decode(Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex)));
    }
}
