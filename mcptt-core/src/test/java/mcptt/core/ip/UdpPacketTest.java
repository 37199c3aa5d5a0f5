package mcptt.core.ip;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Priority;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.testing.Mutations;
import mcptt.core.testing.TestNetwork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UdpPacketTest {
    private static InetSocketAddress at(String address, int port) {
        return new InetSocketAddress(Addresses.parse(address).orElseThrow(), port);
    }

    @Test
    void theIpv4HeaderIsTheTextbookExampleOfItsChecksum() {
        byte[] packet = new UdpPacket(
                        at("192.168.0.1", 1), at("192.168.0.199", 2), Unpooled.wrappedBuffer(new byte[87]))
                .encode(Priority.BACKGROUND);

        assertThat(HexFormat.of().formatHex(packet, 0, 20)).isEqualTo("45000073000040004011b861c0a80001c0a800c7");
    }

    @ParameterizedTest
    @CsvSource({"10.0.1.1, 10.0.0.1, 100", "2001:db8:1::1, ff3e::8000:1, 120"})
    void sixtyBytesOfVoiceCrossInEitherVersion(String from, String to, int length) throws MalformedException {
        UdpPacket sent = new UdpPacket(
                at(from, 20_000), at(to, 65_535), Unpooled.wrappedBuffer(new byte[RtpPacket.HEADER + 60]));

        assertThat(sent.encode(Priority.BACKGROUND)).hasSize(length);
        assertThat(UdpPacket.decode(sent.encode(Priority.BACKGROUND))).isEqualTo(sent);
    }

    @Test
    void damagedPacketsAreDiscardedAndCounted() {
        TestNetwork.Host host = new TestNetwork().host(1);
        host.network().open(9, (payload, from) -> {});
        byte[] good = new UdpPacket(
                        TestNetwork.address(2, 9), TestNetwork.address(1, 9), Unpooled.wrappedBuffer(new byte[4]))
                .encode(Priority.BACKGROUND);

        Mutations.of(good, 2_000).forEach(host.network()::receive);

        assertThat(host.trace().discarded.subList(0, good.length)).containsOnly("malformed");
    }

    @ParameterizedTest
    @EnumSource(AddressPlan.class)
    void anAddressThatARelayLendsIsRoutedToTheRelay(AddressPlan plan) {
        assertThat(plan.nodeOf(plan.addressOf(300, 77))).isEqualTo(300);
        assertThat(plan.nodeOf(plan.groupAddress(1))).isEqualTo(-1);
    }
}
