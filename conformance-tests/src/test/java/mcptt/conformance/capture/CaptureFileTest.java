package mcptt.conformance.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import mcptt.conformance.message.Packet;
import mcptt.core.net.Addresses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files and frames that are put together here, octet by octet, from the formats' specifications. */
class CaptureFileTest {
    private static final String SIP = "OPTIONS sip:a@x SIP/2.0\r\nContent-Length: 4\r\n\r\nbody";
    private static final String MACS = "020000000001020000000002";
    private static final String V6_ADDRESSES = "20010db8" + "0".repeat(23) + "1" + "20010db8" + "0".repeat(23) + "2";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(UTF_8));
    }

    private static String udp(int port, String payload) {
        return "13c4%04x%04x0000".formatted(port, 8 + payload.length() / 2) + payload;
    }

    private static String ipv4(int protocol, int fragmentField, String payload) {
        return "4500%04x0001%04x40%02x00000a0000010a000002"
                        .formatted(20 + payload.length() / 2, fragmentField, protocol)
                + payload;
    }

    private static String ipv6(int next, String payload) {
        return "60000000%04x%02x40".formatted(payload.length() / 2, next) + V6_ADDRESSES + payload;
    }

    private static String tcp(long sequence, String text) {
        return ipv4(6, 0, "c00013c4%08x000000005018ffff00000000".formatted(sequence & 0xFFFF_FFFFL) + hex(text));
    }

    private static byte[] pcap(ByteOrder order, int linkType, String... frames) {
        ByteBuffer file = ByteBuffer.allocate(10_000).order(order);
        file.putInt(0xA1B2_C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(0xFFFF)
                .putInt(linkType);
        for (String frame : frames) {
            file.putInt(7)
                    .putInt(250_000)
                    .putInt(frame.length() / 2)
                    .putInt(frame.length() / 2)
                    .put(HexFormat.of().parseHex(frame));
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    private List<Captured> read(byte[] file) throws IOException {
        List<Captured> packets = new ArrayList<>();
        CaptureFile.read(Files.write(folder.resolve("capture"), file), packets::add, warnings::add);
        return packets;
    }

    private List<String> payloads(int linkType, String... frames) throws IOException {
        return read(pcap(ByteOrder.LITTLE_ENDIAN, linkType, frames)).stream()
                .map(each -> new String(each.packet().payload(), UTF_8))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "Ethernet, 1, " + MACS + "0800",
        "two VLAN tags, 1, " + MACS + "88a80001810000020800",
        "Linux cooked, 113, 00000304000600000000000000000800",
        "Linux cooked 2, 276, 0800000000000001030400060000000000000000",
        "BSD loopback, 0, 02000000",
        "raw IP, 101, ''"
    })
    void everyLinkLayerIsReadAndPaddingIsLeftOut(String name, int linkType, String header) throws IOException {
        assertThat(payloads(linkType, header + ipv4(17, 0, udp(5060, hex(SIP))) + "0000"))
                .as(name)
                .containsExactly(SIP);
    }

    @Test
    void aBigEndianPcapMayBeCompressed() throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(compressed)) {
            out.write(pcap(ByteOrder.BIG_ENDIAN, 101, ipv6(17, udp(5060, hex(SIP)))));
        }
        Packet packet = read(compressed.toByteArray()).get(0).packet();
        assertThat(packet.nanos()).isEqualTo(7_250_000_000L);
        assertThat(Addresses.text(packet.to())).isEqualTo("[2001:db8::2]:5060");
    }

    @Test
    void aBigEndianPcapngHasItsInterfacesNameAndResolution() throws IOException {
        String section = "0a0d0d0a0000001c1a2b3c4d00010000ffffffffffffffff0000001c";
        String device = "00000001000000280065000000000000" + "00020002" + hex("lo") + "0000" + "0009000103000000"
                + "00000000" + "00000028";
        String packet = "0000000600000040" + "00000000" + "00000000000005dc" + "0000002000000020"
                + ipv4(17, 0, udp(1, hex("four"))) + "00000040";
        Captured captured =
                read(HexFormat.of().parseHex(section + device + packet)).get(0);
        assertThat(captured.device()).isEqualTo("lo");
        assertThat(captured.packet().nanos()).isEqualTo(1_500_000_000L);
    }

    @Test
    void fragmentsAreJoinedInAnyOrder() throws IOException {
        String datagram = udp(5060, hex(SIP));
        String first = datagram.substring(0, 48);
        String rest = datagram.substring(48);
        assertThat(payloads(101, ipv4(17, 3, rest), ipv4(17, 0x2000, first))).containsExactly(SIP);
        assertThat(payloads(
                        101,
                        ipv6(44, "1100000100000009" + first),
                        ipv6(0, "2c00000000000000" + "1100001800000009" + rest)))
                .containsExactly(SIP);
    }

    @Test
    void gtpIsOpenedPastItsExtensions() throws IOException {
        String inner = ipv4(17, 0, udp(5060, hex(SIP)));
        assertThat(payloads(
                        101,
                        ipv4(17, 0, udp(2152, "30ff000000000001" + inner)),
                        ipv4(17, 0, udp(2152, "34ff000000000001" + "00000085" + "01000900" + inner))))
                .containsExactly(SIP, SIP);
    }

    @Test
    void aTcpStreamIsSplitIntoMessagesDespiteRepeatsDisorderAndAWrap() throws IOException {
        String stream = SIP + "\r\n" + SIP + SIP;
        long start = 0xFFFF_FFE0L;
        assertThat(payloads(
                        101,
                        tcp(start - 4, "tail"),
                        tcp(start, stream.substring(0, 30)),
                        tcp(start + 70, stream.substring(70)),
                        tcp(start + 20, stream.substring(20, 70)),
                        tcp(start, stream.substring(0, 30))))
                .containsExactly(SIP, SIP, SIP);
    }

    @Test
    void whatCannotBeReadIsWarnedOf() throws IOException {
        assertThat(payloads(101, ipv4(17, 0, udp(5060, hex(SIP))).substring(0, 70)))
                .isEmpty();
        assertThat(payloads(105, "00")).isEmpty();
        assertThat(warnings)
                .satisfiesExactly(
                        snapped -> assertThat(snapped).contains("snap length"),
                        wireless -> assertThat(wireless).contains("link type 105"));
    }

    @Test
    void aTcpStreamGoesOnAfterASegmentThatOnlyTheCaptureMissed() throws IOException {
        String acknowledgement = ipv4(6, 0, "13c4c00000000000%08x5010ffff00000000".formatted(2 * SIP.length()))
                .replace("0a0000010a000002", "0a0000020a000001");
        assertThat(payloads(101, tcp(0, SIP), acknowledgement, tcp(2L * SIP.length(), SIP)))
                .containsExactly(SIP, SIP);
    }
}
