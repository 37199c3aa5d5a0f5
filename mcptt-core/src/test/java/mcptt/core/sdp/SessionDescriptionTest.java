package mcptt.core.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.AmrWbMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionDescriptionTest {
    private static InetSocketAddress at(String address, int port) {
        return new InetSocketAddress(Addresses.parse(address).orElseThrow(), port);
    }

    @ParameterizedTest
    @CsvSource({
        "10.0.1.1, c=IN IP4 10.0.1.1",
        "239.1.0.1, c=IN IP4 239.1.0.1/255",
        "2001:db8:1::1, c=IN IP6 2001:db8:1::1"
    })
    void whatWeWriteHasTheLinesOfTs24379AndReadsBack(String address, String connection) throws MalformedException {
        FloorOptions options = FloorOptions.offering(true, 5, -1).withRequest(true);
        SessionDescription session = SessionDescription.of(at(address, 20_000), AudioFormat.DEFAULT, options);

        String text = session.encode(at("10.0.1.1", 0).getAddress(), 1);

        assertThat(text.lines())
                .containsSubsequence(
                        connection,
                        "m=audio 20000 RTP/AVP 97",
                        "i=speech",
                        "a=rtpmap:97 AMR-WB/16000",
                        "m=application 20002 udp MCPTT",
                        "a=fmtp:MCPTT mc_queueing;mc_priority=5;mc_granted;mc_implicit_request;mc_floor_ssrc=4294967295");
        assertThat(SessionDescription.parse(text)).isEqualTo(session);
    }

    @Test
    void otherImplementationsOdditiesAreUnderstood() throws MalformedException {
        SessionDescription session = SessionDescription.parse("""
                v=0
                o=odd origin
                m=audio 4000 RTP/AVP 0 99
                c=IN IP4 192.0.2.1
                a=rtpmap:99 amr-wb/16000/1
                i=speech
                m=application 5000 UDP MCPTT
                c=IN IP4 192.0.2.2
                a=floorid:0
                a=fmtp:MCPTT mc_queing:mc_priority=0:mc_granted
                """);

        assertThat(session)
                .isEqualTo(new SessionDescription(
                        at("192.0.2.1", 4000),
                        at("192.0.2.1", 4001),
                        new AudioFormat(99, false),
                        Optional.of(at("192.0.2.2", 5000)),
                        new FloorOptions(
                                false, OptionalInt.of(0), true, false, OptionalInt.empty(), OptionalInt.empty()),
                        List.of("audio", "floor"),
                        Encryption.OFF));
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, 4000, PCMU/8000, no AMR-WB",
        "host.example, 4000, AMR-WB/16000, no IP address",
        "192.0.2.1, 0, AMR-WB/16000, no audio stream",
        "192.0.2.1, 70000, AMR-WB/16000, cannot be parsed"
    })
    void anUnusableDescriptionSaysWhy(String address, int port, String codec, String cause) {
        String text = "v=0\nc=IN IP4 %s\nm=audio %d RTP/AVP 96\na=rtpmap:96 %s\nm=application 5000 udp MCPTT\n"
                .formatted(address, port, codec);

        assertThatThrownBy(() -> SessionDescription.parse(text))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anAnswerHasALineForEachOfTheOffersAndItsFormat() throws MalformedException {
        SessionDescription offer = SessionDescription.parse("""
v=0
c=IN IP4 192.0.2.1
m=video 6000 RTP/AVP 31
m=application 5000 udp MCPTT
m=audio 4000 RTP/AVP 98 99
a=rtpmap:98 AMR-WB/16000
a=fmtp:98 octet-align=1; crc=1
a=rtpmap:99 AMR-WB/16000
a=fmtp:99 mode-set=0,1,2
a=rtcp:4567
a=mcptt-floor-request-uri:sip:f@x
""");
        String answer = SessionDescription.of(at("10.0.0.1", 20_000), AudioFormat.DEFAULT, FloorOptions.NONE)
                .answering(offer)
                .encode(at("10.0.0.1", 0).getAddress(), 1);
        assertThat(answer.lines())
                .containsSubsequence(
                        "m=video 0 RTP/AVP 31",
                        "m=application 20002 udp MCPTT",
                        "m=audio 20000 RTP/AVP 99",
                        "a=fmtp:99 octet-align=0;mode-set=0,1,2");
        assertThat(offer.reports().getPort()).isEqualTo(4567);
        assertThat(offer.format().modeFor(AmrWbMode.KBPS_23_85)).isEqualTo(AmrWbMode.KBPS_12_65);
    }
}
