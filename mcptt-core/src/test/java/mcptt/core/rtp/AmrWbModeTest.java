package mcptt.core.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmrWbModeTest {
    /** RFC 4867 4.3 and 4.4, with the frame sizes of TS 26.201 table 2. */
    @ParameterizedTest
    @CsvSource({
        "KBPS_23_85, true, 62, f044",
        "KBPS_23_85, false, 61, f440",
        "KBPS_12_65, true, 34, f014",
        "KBPS_6_60, false, 18, f040"
    })
    void aPayloadHasTheLengthAndHeaderOfItsPacking(AmrWbMode mode, boolean octetAligned, int length, String header) {
        assertThat(mode.blankPayload(octetAligned))
                .hasSize(length)
                .startsWith(HexFormat.of().parseHex(header));
    }
}
