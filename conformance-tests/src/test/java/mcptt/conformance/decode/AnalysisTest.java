package mcptt.conformance.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import mcptt.conformance.capture.Captured;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Packet;
import mcptt.core.testing.SharedData;
import mcptt.core.testing.TestNetwork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
    private static final InetSocketAddress CLIENT = TestNetwork.address(1, 5060);
    private static final InetSocketAddress SERVER = TestNetwork.address(0, 5060);
    private static final String GRANTED = "81cc000300000001" + "4d435054" + "0102001e";
    private static final String RELEASE = "84cc000200000002" + "4d435054";
    private static final String VOICE = "806100010000014000000002" + "f07c";

    private final List<String> findings = new ArrayList<>();
    private final List<Message> messages = new ArrayList<>();
    private final Breaches breaches = new Breaches(finding -> findings.add(finding.frame() + " " + finding.rule()));
    private final Decoder decoder = new Decoder(Secrets.none(), sighting -> {
        messages.add(sighting.message());
        breaches.observe(sighting);
    });
    private int frames;

    private void see(double seconds, InetSocketAddress from, InetSocketAddress to, byte[] payload) {
        decoder.accept(new Captured(++frames, "", false, new Packet(Math.round(seconds * 1e9), from, to, payload)));
    }

    private void media(double seconds, int fromHost, int port, String hex) {
        see(
                seconds,
                TestNetwork.address(fromHost, port),
                TestNetwork.address(1 - fromHost, port),
                HexFormat.of().parseHex(hex));
    }

    private void call() {
        String rest = """
                Via: SIP/2.0/UDP x
                From: <sip:a@x>;tag=1
                To: <sip:m@x>
                Call-ID: c
                CSeq: 1 INVITE
                Contact: <sip:a@x>%s
                Content-Type: application/sdp

                c=IN IP4 10.0.%d.1
                m=audio 4000 RTP/AVP 97
                a=rtpmap:97 AMR-WB/16000
                m=application 4002 udp MCPTT
                """;
        see(0, CLIENT, SERVER, ("INVITE sip:m@x SIP/2.0\r\n" + rest.formatted("", 1)).getBytes(UTF_8));
        see(0.1, SERVER, CLIENT, ("SIP/2.0 200 OK\r\n" + rest.formatted(";isfocus", 0)).getBytes(UTF_8));
    }

    @Test
    void voiceCountsAsABreachOnlyWithoutTheFloor() {
        call();
        media(1, 1, 4000, VOICE);
        media(2, 0, 4002, GRANTED);
        media(2.1, 1, 4000, VOICE);
        media(3, 1, 4002, RELEASE);
        media(3.1, 1, 4000, VOICE);
        media(4, 1, 4000, VOICE);
        assertThat(findings).containsExactly("3 media-without-floor", "8 media-without-floor");
    }

    @Test
    void missingFieldsAndAcknowledgementsAndBrokenFramingAreFound() {
        call();
        media(1, 0, 4002, "91cc000200000001" + "4d435054");
        media(9, 0, 4002, "81cc000900000001" + "4d435054");
        assertThat(findings)
                .containsExactly("3 missing-field", "2 no-acknowledgement", "3 no-acknowledgement", "4 malformed");
    }

    /** The vectors have other names for the fields, so this compares their values. */
    @ParameterizedTest
    @CsvSource({"floor-control.tsv, 4002", "monp.tsv, 8809"})
    void everyVectorShowsEveryValue(String file, int port) throws IOException {
        for (SharedData.Vector vector : SharedData.vectors(file)) {
            messages.clear();
            media(0, 1, port, HexFormat.of().formatHex(vector.bytes()));
            List<String> shown = messages.stream()
                    .flatMap(message ->
                            message.fields().keySet().stream().flatMap(field -> message.texts(field).stream()))
                    .flatMap(value -> Stream.of(value.replace("\r\n", "\\r\\n").split(",", -1)))
                    .toList();
            List<String> expected = vector.expected().stream()
                    .filter(item -> !item.matches("(name|type|ack)=.*"))
                    .flatMap(item -> Stream.of(item.split("=", 2)[1].split(",", -1)))
                    .map(value -> value.startsWith("0x") ? Integer.decode(value).toString() : value)
                    .toList();
            assertThat(shown).as(vector.name()).containsAll(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "register, REGISTER, expires, 3600",
        "publish-authorisation, PUBLISH, settings.answer-mode, automatic",
        "publish-affiliation, PUBLISH, pidf.affiliation.group, sip:operations@mcx.test",
        "notify-affiliation, NOTIFY, pidf.affiliation.status, affiliated",
        "invite-private, INVITE, list.entry.uri, sip:bob.mcptt@mcx.test",
        "200-private, 200 INVITE, sdp.mc_floor_ssrc, 3611423858"
    })
    void openMcxsMessagesAreRead(String file, String name, String field, String value) throws IOException {
        see(0, CLIENT, SERVER, SharedData.read("sip/openmcx-" + file + ".sip"));
        assertThat(messages)
                .singleElement()
                .returns(name, Message::name)
                .returns(value, message -> message.text(field));
        assertThat(findings).isEmpty();
    }
}
