package mcptt.testbed.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EstimateTest {
    /** 1 to 5 have a standard error of the root of a half, and Student's t for four degrees of freedom is 2.776. */
    @Test
    void theMarginIsStudentsTTimesTheStandardError() {
        assertThat(Estimate.of(1, 2, 3, 4, 5).margin().orElseThrow()).isCloseTo(2.776 * Math.sqrt(0.5), within(0.001));
        assertThat(Estimate.of(7).margin()).isEmpty();
    }
}
