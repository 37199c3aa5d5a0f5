package mcptt.testbed.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
