package mcptt.client.voice;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.AmrWbPayload;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.testing.TestNetwork;
import mcptt.core.time.Clock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each frame's second octet is its number. */
class EarTest {
    private final TestNetwork wire = new TestNetwork();
    private final TestNetwork.Host host = wire.host(1);
    private final Ear ear = new Ear(host.context());

    private void arrives(long millis, int ssrc, int number, int precedence) {
        byte[] frame = AmrWbMode.KBPS_6_60.blankFrame();
        frame[1] = (byte) number;
        ByteBuf packet = Unpooled.buffer().writeZero(RtpPacket.HEADER);
        AmrWbPayload.pack(frame, true, Unpooled.buffer(), packet);
        RtpPacket.setHeader(packet, false, 97, number, Integer.MAX_VALUE - 500 + 320 * number, ssrc);
        wire.clock.at(
                millis * Clock.MILLISECOND,
                () -> assertThatCode(() -> ear.hear(new RtpPacket().wrap(packet), AudioFormat.DEFAULT, precedence))
                        .doesNotThrowAnyException());
    }

    private String played() {
        wire.run(5_000);
        return host.trace().played.stream()
                .map(frame -> frame.octets().length == 0 ? "-" : String.valueOf(frame.octets()[1]))
                .collect(joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "in order,              0@1 1@21 2@41,             0 1 2 - - -",
        "reordered and doubled, 1@1 0@10 3@41 2@50 3@55,   0 1 2 3 - - -",
        "one lost,              0@1 2@41,                  0 - 2 - - -",
        "one too late,          0@1 2@41 3@61 1@125,       0 - 2 3 - - -",
        "all held up,           0@1 1@130 2@131 3@132,     0 - - 1 2 3 - - -",
        "a pause,               0@1 1@21 20@401,           0 1 - - - 20 - - -"
    })
    void framesArePlayedInOrderAndGapsAreConcealed(String situation, String arrivals, String expected) {
        for (String arrival : arrivals.split(" ", -1)) {
            String[] numberAndTime = arrival.split("@", -1);
            arrives(Long.parseLong(numberAndTime[1]), 7, Integer.parseInt(numberAndTime[0]), 0);
        }
        assertThat(played()).as(situation).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"0, 1 9 - - - - - -", "1, 9 - - -"})
    void talkersOfOnePrecedenceSoundTogetherAndAHigherOneAlone(int precedence, String expected) {
        arrives(1, 7, 1, 0);
        arrives(1, 8, 9, precedence);
        assertThat(played()).isEqualTo(expected);
    }
}
