package mcptt.testbed.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import mcptt.conformance.capture.CaptureFile;
import mcptt.conformance.capture.NotACaptureException;
import mcptt.core.net.MalformedException;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What fuzzing has found. */
class FindingsTest {
    /** JAIN-SIP logs this, and looked for a logging library that is not there. */
    @Test
    void aStartLineOfOneHighOctetIsRefused() {
        assertThatThrownBy(() -> SipMessage.decode(new byte[] {(byte) 0x93, 13, 10, 10}))
                .isInstanceOf(MalformedException.class);
    }

    /** JAIN-SIP printed a stack trace for each of these. */
    @ParameterizedTest
    @CsvSource({"P-Preferred-Service, urn:urn-7:3gpp-service.", "p-asserted-service, urn:urn-7:3gpp-service."})
    void aFlawedHeaderIsKeptAsTextAndPrintsNothing(String name, String value) throws IOException {
        String head = "BYE sip:a SIP/2.0\nVia: SIP/2.0/UDP a\nFrom: <sip:a>\nTo: <sip:a>\nCall-ID: 1\nCSeq: 1 BYE\n";
        List<String> values = new ArrayList<>();
        Parsers.tolerateInSilence(
                input -> values.addAll(SipMessage.decode(input).headers(name)),
                (head + name + ": " + value + "\n\n").replace("\n", "\r\n").getBytes(UTF_8));
        assertThat(values).containsExactly(value);
    }

    /** The backslash hides the end of the line from JAIN-SIP, which then filled the heap. */
    @Test
    void aCommentThatNeverEndsIsRefused() {
        assertThatThrownBy(() -> SipMessage.decode("SIP/2.0 200 OK\r\nVia: SIP/2.0/UDP a (\\\r\n\r\n".getBytes(UTF_8)))
                .isInstanceOf(MalformedException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1f8b", "1f8b07", "1f8b0800000000000003ff"})
    void aFileThatOnlyStartsLikeGzipIsNotACapture(String hex, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("capture.gz"), HexFormat.of().parseHex(hex));
        assertThatThrownBy(() -> CaptureFile.read(file, packet -> {}, warning -> {}))
                .isInstanceOf(NotACaptureException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RTP/ 97", "/AVP 97", "RTP//AVP 97", "RTP/AVP 97\u0085;"})
    void aFlawedMediaLinePrintsNothing(String end) throws IOException {
        Parsers.tolerateInSilence(
                input -> SessionDescription.parse(new String(input, UTF_8)), ("m=audio 1 " + end).getBytes(UTF_8));
    }

    /** A regular expression that can backtrack through a group takes stack for each repeat. */
    @Test
    void longListsAndNamesDoNotOverflowTheStack() throws MalformedException {
        assertThat(SipUris.name("sip:" + "a%41".repeat(8000) + "@b")).isEqualTo("aA".repeat(8000));
        SessionDescription offer = SessionDescription.parse("c=IN IP4 127.0.0.1\nm=audio 2 RTP/AVP"
                + " 0".repeat(20_000) + " 97\na=rtpmap:97 AMR-WB/16000\nm=video 4 UDP/TLS/RTP/SAVPF 98\n");
        assertThat(offer.audio().getPort()).isEqualTo(2);
    }
}
