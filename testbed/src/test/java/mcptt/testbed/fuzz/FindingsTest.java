package mcptt.testbed.fuzz;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import mcptt.core.net.MalformedException;
import mcptt.core.sip.SipMessage;
import org.junit.jupiter.api.Test;

/** What fuzzing has found. */
class FindingsTest {
    /** JAIN-SIP logs this, and looked for a logging library that is not there. */
    @Test
    void aStartLineOfOneHighOctetIsRefused() {
        assertThatThrownBy(() -> SipMessage.decode(new byte[] {(byte) 0x93, 13, 10, 10}))
                .isInstanceOf(MalformedException.class);
    }
}
