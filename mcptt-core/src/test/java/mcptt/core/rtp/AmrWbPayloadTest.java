package mcptt.core.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;
import mcptt.core.net.MalformedException;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.testing.Mutations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmrWbPayloadTest {
    private static final AudioFormat ALIGNED = new AudioFormat(97, true);
    private static final AudioFormat EFFICIENT = new AudioFormat(96, false);

    private static RtpPacket packet(byte[] payload) throws MalformedException {
        ByteBuf bytes = Unpooled.buffer().writeZero(RtpPacket.HEADER).writeBytes(payload);
        RtpPacket.setHeader(bytes, true, 96, 1, 2, 3);
        return new RtpPacket().wrap(bytes);
    }

    /** Octets from a string of bits, which is padded with zeros. */
    private static byte[] octets(String bits) {
        String plain = bits.replace(" ", "");
        String padded = plain + "0".repeat(-plain.length() & 7);
        byte[] octets = new byte[padded.length() / 8];
        for (int i = 0; i < octets.length; i++) {
            octets[i] = (byte) Integer.parseInt(padded.substring(8 * i, 8 * i + 8), 2);
        }
        return octets;
    }

    /** RFC 4867 4.3 and 4.4, with the frame sizes of TS 26.201 table 2. */
    @ParameterizedTest
    @CsvSource({
        "KBPS_23_85, true, 62, f044",
        "KBPS_23_85, false, 61, f440",
        "KBPS_12_65, true, 34, f014",
        "KBPS_6_60, false, 18, f040"
    })
    void aPayloadHasTheLengthAndHeaderOfItsPacking(AmrWbMode mode, boolean octetAligned, int length, String header) {
        ByteBuf out = Unpooled.buffer();
        AmrWbPayload.pack(mode.blankFrame(), octetAligned, Unpooled.buffer(), out);
        assertThat(ByteBufUtil.getBytes(out))
                .hasSize(length)
                .startsWith(HexFormat.of().parseHex(header));
    }

    /** The frames of RFC 4867 4.3.5.2: 6.60 kbit/s, comfort noise, no data, and 8.85 kbit/s. */
    @Test
    void severalFramesGoFromOnePackingToTheOtherBitForBit() throws MalformedException {
        String first = "110".repeat(44);
        String noise = "10".repeat(20);
        String last = "011".repeat(59);
        byte[] efficient = octets("0001 100001 110011 111111 000011" + first + noise + last);
        byte[] aligned = octets("00010000 10000100 11001100 11111100 00001100" + first + "0000" + noise + last);

        assertThat(ByteBufUtil.getBytes(packet(efficient).convertInto(Unpooled.buffer(), EFFICIENT, ALIGNED)))
                .endsWith(aligned)
                .hasSize(12 + aligned.length);
        assertThat(ByteBufUtil.getBytes(packet(aligned).convertInto(Unpooled.buffer(), ALIGNED, EFFICIENT)))
                .endsWith(efficient)
                .hasSize(12 + efficient.length);
        assertThat(AmrWbPayload.unpack(packet(efficient), false))
                .containsExactly(
                        octets("00000100" + first),
                        octets("01001100" + noise),
                        octets("01111100"),
                        octets("00001100" + last));
    }

    @Test
    void aDamagedPacketIsReadOrRefusedAndNothingElse() throws MalformedException {
        for (byte[] damaged : Mutations.of(
                ByteBufUtil.getBytes(
                        packet(octets("1111 000001" + "1".repeat(132))).bytes()),
                5_000)) {
            try {
                RtpPacket packet = new RtpPacket().wrap(Unpooled.wrappedBuffer(damaged));
                assertThat(packet.convertInto(Unpooled.buffer(), EFFICIENT, ALIGNED)
                                        .getByte(1)
                                & 0x7F)
                        .isEqualTo(97);
                assertThat(AmrWbPayload.unpack(packet, false)).isNotEmpty();
            } catch (MalformedException e) {
                assertThat(e).hasMessageStartingWith("not an");
            }
        }
    }
}
