package mcptt.core.srtp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mcptt.core.mikey.TrafficKey;
import mcptt.core.mikey.TrafficKey.Purpose;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.RtpPacket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SrtpTest {
    private static final HexFormat HEX = HexFormat.of();

    private final Gcm rfc7714 =
            new Gcm(HEX.parseHex("000102030405060708090a0b0c0d0e0f"), "Quid pro quo".getBytes(US_ASCII));
    private final TrafficKey groupKey = TrafficKey.fresh(Purpose.GROUP, new Random(1));

    private static ByteBuf voice(int sequence) {
        ByteBuf packet = Unpooled.buffer().writeZero(RtpPacket.HEADER).writeLong(0x0123_4567_89AB_CDEFL);
        RtpPacket.setHeader(packet, false, 97, sequence, 0, 5);
        return packet;
    }

    private static void assertRefused(Guard guard, Flow flow, ByteBuf packet, String reason) {
        assertThatThrownBy(() -> guard.open(flow, packet))
                .isInstanceOfSatisfying(
                        MalformedException.class, e -> assertThat(e.reason()).matches(reason));
    }

    @Test
    void rtpIsAsInRfc7714() throws MalformedException {
        byte[] header = HEX.parseHex("8040f17b8041f8d35501a0b2");
        byte[] plain = "Gallia est omnis divisa in partes tres".getBytes(US_ASCII);
        byte[] sealed = HEX.parseHex(
                "f24de3a3fb34de6cacba861c9d7e4bcabe633bd50d294e6f42a5f47a51c7d19b36de3adf8833899d7f27beb16a9152cf765ee4390cce");
        assertThat(rfc7714.seal(0x5501_A0B2, 0xF17B, header, plain)).isEqualTo(sealed);
        assertThat(rfc7714.open(0x5501_A0B2, 0xF17B, header, sealed)).isEqualTo(plain);
    }

    @Test
    void rtcpIsAsInRfc7714() {
        byte[] plain = HEX.parseHex("4e5450314e545032525450200000042a0000e9304c756e61" + "deadbeef".repeat(5));
        assertThat(HEX.formatHex(rfc7714.seal(0x4D61_7273, 0x5D4, HEX.parseHex("81c8000d4d617273800005d4"), plain)))
                .isEqualTo(
                        "63e94885dcdab67ca727d7662f6b7e997ff5c0f76c06f32dc676a5f1730d6fda4ce09b4686303ded0bb9275bc84aa45896cf4d2fc5abf87245d9eade");
    }

    @Test
    void sessionKeysAreDerivedAsInRfc3711() {
        byte[] key = HEX.parseHex("e1f97a0d3e018be0d64fa32c06de4139");
        byte[] salt = HEX.parseHex("0ec675ad498afeebb6960b3aabe6");
        assertThat(HEX.formatHex(Gcm.prf(key, salt, 0))).isEqualTo("c61e7a93744f39ee10734afe3ff7a087");
        assertThat(HEX.formatHex(Gcm.prf(key, salt, 2))).startsWith("30cbbc08863d8c85d49db34a9ae1");
    }

    @Test
    void aLateListenerHearsPastARolloverOutOfOrderAndOnce() throws MalformedException {
        Srtp talker = Srtp.inGroup(groupKey, "ann");
        List<ByteBuf> sent = IntStream.of(0xFFFF, 0, 1)
                .mapToObj(sequence -> talker.seal(Flow.VOICE, voice(sequence)))
                .toList();
        Srtp listener = Srtp.inGroup(groupKey, "bob");

        assertThat(listener.open(Flow.VOICE, sent.get(2))).isEqualTo(voice(1));
        assertThat(listener.open(Flow.VOICE, sent.get(0))).isEqualTo(voice(0xFFFF));
        assertRefused(listener, Flow.VOICE, sent.get(0), "replayed");
        assertThat(talker.seal(Flow.VOICE, voice(0)))
                .as("a number that has been used")
                .isNull();
    }

    @ParameterizedTest
    @EnumSource(names = {"VOICE", "FLOOR"})
    void noBitCanBeChanged(Flow flow) {
        ByteBuf sealed = Srtp.inGroup(groupKey, "ann").seal(flow, voice(7));
        for (int bit = 0; bit < 8 * sealed.readableBytes(); bit++) {
            assertRefused(
                    Srtp.inGroup(groupKey, "bob"),
                    flow,
                    sealed.copy().setByte(bit / 8, sealed.getByte(bit / 8) ^ (1 << (bit % 8))),
                    "not-authentic|no-key|malformed");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PRIVATE_CALL", "CLIENT_SERVER"})
    void theTwoEndsOfAKeyShareNoNonceAndNothingCanBeReflectedToTheSecond(Purpose purpose) throws MalformedException {
        TrafficKey key = TrafficKey.fresh(purpose, new Random(2));
        Srtp first = Srtp.between(key, true);
        Srtp second = Srtp.between(key, false);
        ByteBuf forth = first.seal(Flow.FLOOR, voice(1));
        ByteBuf back = second.seal(Flow.FLOOR, voice(1));

        assertThat(forth.slice(8, 12)).isNotEqualTo(back.slice(8, 12));
        assertThat(List.of(second.open(Flow.FLOOR, forth), first.open(Flow.FLOOR, back)))
                .containsOnly(voice(1));
        assertRefused(second, Flow.FLOOR, back, "not-authentic|replayed");
    }
}
