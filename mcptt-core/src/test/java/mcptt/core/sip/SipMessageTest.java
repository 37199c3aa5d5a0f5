package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.call.Commencement;
import mcptt.core.call.Urgency;
import mcptt.core.net.MalformedException;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.testing.SharedData;
import mcptt.core.xml.Affiliations;
import mcptt.core.xml.Location;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.core.xml.PocSettings;
import mcptt.core.xml.ResourceList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SipMessageTest {
    private static final String HEAD = """
    MESSAGE sip:b@x SIP/2.0\r
    v: SIP/2.0/UDP a;branch=z9hG4bK1, SIP/2.0/UDP b;branch=z9hG4bK2\r
    f: sip:a@x;tag=1\r
    t: sip:b@x\r
    i: call\r
    CSeq: 1 MESSAGE\r
    """;

    private static SipMessage sample(String name) throws IOException, MalformedException {
        return SipMessage.decode(SharedData.read("sip/openmcx-" + name + ".sip"));
    }

    private static SipMessage decode(String text) throws MalformedException {
        return SipMessage.decode(text.getBytes(UTF_8));
    }

    @Test
    void openMcxsWayIntoServiceIsUnderstood() throws IOException, MalformedException {
        assertThat(sample("register").contactUri()).contains("sip:alice@3fk2x9.invalid;transport=tls;ob");
        assertThat(sample("publish-authorisation").expires()).contains(4_294_967_295L);
        assertThat(McpttInfo.in(sample("publish-authorisation")).get(Item.ACCESS_TOKEN))
                .contains("sample-token");
        assertThat(PocSettings.in(sample("publish-authorisation")).clientId())
                .isEqualTo("urn:uuid:8034b521-39ae-47bd-b7bf-aaa7a6a316ef");
        assertThat(Affiliations.in(sample("publish-affiliation")).publishId()).isEqualTo("5b0f7c1e-unique");
        assertThat(Affiliations.in(sample("notify-affiliation")).groups())
                .containsExactly(new Affiliations.Group("sip:operations-chat@mcx.test", "affiliated"));
    }

    @Test
    void openMcxsCallBodiesAreUnderstood() throws IOException, MalformedException {
        assertThat(SessionDescription.in(sample("invite-private"))
                        .orElseThrow()
                        .floor()
                        .orElseThrow()
                        .getPort())
                .isEqualTo(20_126);
        assertThat(SessionDescription.in(sample("200-private")).orElseThrow().format())
                .isEqualTo(new AudioFormat(96, false));
        assertThat(McpttInfo.in(sample("200-private")).get(Item.REQUEST_URI)).contains("sip:bob.mcptt@mcx.test");
    }

    @Test
    void compactHeadersAndABodyWithoutLengthAreRead() throws MalformedException {
        SipMessage message = decode(HEAD + "c: text/plain\r\n\r\nhello");

        assertThat(message.headers("Via")).hasSize(2);
        assertThat(message.callId()).isEqualTo("call");
        assertThat(message.requiredBody("TEXT/plain")).asString(UTF_8).isEqualTo("hello");
    }

    @Test
    void partsKeepEveryOctetEvenIfTheyLookLikeABoundary() {
        byte[] binary = {0, (byte) 0xFF, '\r', '\n', '-', '-', 'p', 'a', 'r', 't', '\r', '\n', (byte) 0x85, '\r', '\n'};

        BodyPart whole =
                BodyPart.multipart(List.of(new BodyPart("application/mikey", binary), new BodyPart("text/plain", "é")));

        assertThat(BodyPart.find(whole.parts().stream(), "application/mikey")).contains(binary);
        assertThat(BodyPart.find(whole.parts().stream(), "text/plain")).contains("é".getBytes(UTF_8));
    }

    @Test
    void aBodyThatWasCutShortIsMalformed() {
        assertThatThrownBy(() -> decode(HEAD + "Content-Length: 9\r\n\r\nhello"))
                .hasMessageContaining("shorter than its Content-Length");
    }

    @Test
    void xmlWithADocumentTypeIsRefused() throws MalformedException {
        SipMessage message = decode(HEAD + "c: " + McpttInfo.MEDIA_TYPE
                + "\r\n\r\n<!DOCTYPE a [<!ENTITY e 'x'>]><mcpttinfo>&e;</mcpttinfo>");

        assertThatThrownBy(() -> McpttInfo.in(message)).isInstanceOf(MalformedException.class);
    }

    @Test
    void textThatLooksLikeXmlStaysText() throws MalformedException {
        McpttInfo info = McpttInfo.EMPTY.with(Item.REQUEST_URI, "sip:<a>&\"b\"@x");

        assertThat(McpttInfo.in(decode(HEAD + "c: " + McpttInfo.MEDIA_TYPE + "\r\n\r\n"
                        + new String(info.toBody().content(), UTF_8))))
                .isEqualTo(info);
    }

    @Test
    void openMcxsPrivateCallIsUnderstood() throws IOException, MalformedException {
        SipMessage invite = sample("invite-private");
        assertThat(CallSetup.requestedIn(invite, "sip:alice.mcptt@mcx.test", ResourceList.in(invite)))
                .isEqualTo(new CallSetup(
                        CallType.PRIVATE,
                        "sip:alice.mcptt@mcx.test",
                        List.of("sip:bob.mcptt@mcx.test"),
                        false,
                        Urgency.NORMAL,
                        Commencement.AUTOMATIC));
        assertThat(SessionDescription.required(sample("200-private")).options().floorSsrc())
                .hasValue((int) 3_611_423_858L);
    }

    @Test
    void aRequestGoesIntoAUriAndComesOutWhole() throws MalformedException {
        Enclosures meant = Enclosures.of(new BodyPart("text/plain", "a+b &c=é?"), new BodyPart("text/html", "<p>"))
                .with("Answer-Mode", "Auto");
        Enclosures read = Enclosures.inUri(meant.appendTo("sip:b@x"), "");
        assertThat(read.header("answer-mode")).contains("Auto");
        assertThat(read.requiredBody("text/plain")).asString(UTF_8).isEqualTo("a+b &c=é?");
    }

    /** TS 23.032 6.1: 45 degrees of latitude are 2^22, and 90 of longitude too. */
    @ParameterizedTest
    @CsvSource({"45, 90, 4194304, 4194304", "-45, -90, 12582912, 12582912", "90, -180, 8388607, 8388608"})
    void aLocationHasTheCodesOfTs23032(double north, double east, int latitude, int longitude) {
        BodyPart report = new Location(north, east).toEmergencyReport();
        assertThat(report.content())
                .asString(UTF_8)
                .containsPattern("<longitude.*>" + longitude + "<.*<latitude.*>" + latitude + "<");
        Location read = Location.in(Enclosures.of(report)).orElseThrow();
        assertThat(read.latitude()).isCloseTo(north, within(2e-5));
        assertThat(read.longitude()).isCloseTo(east, within(2e-5));
    }
}
