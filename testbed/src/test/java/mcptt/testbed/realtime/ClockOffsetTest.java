package mcptt.testbed.realtime;

import static org.assertj.core.api.Assertions.assertThat;

import mcptt.core.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClockOffsetTest {
    private final ClockOffset offset = new ClockOffset();

    private void ping(long now, long trueOffset, long out, long back) {
        offset.observe(now, now + out + trueOffset, now + out + back);
    }

    @Test
    void onOneHostLopsidedDelaysChangeNothing() {
        ping(1_000, 0, 900, 5);
        ping(5_000, 0, 5, 900);

        assertThat(offset.toLocal(77)).isEqualTo(77);
    }

    @ParameterizedTest
    @ValueSource(longs = {-9_000_000_000_000L, 9_000_000_000_000L})
    void anotherHostsDriftingClockIsFollowedToWithinTheQuickestDelay(long initial) {
        long trueOffset = initial;
        for (long second = 0; second < 1_000; second++) {
            trueOffset -= 50_000;
            ping(second * Clock.SECOND, trueOffset, 100_000, 100_000);
            ping(second * Clock.SECOND + 1_000_000, trueOffset, 40_000_000, 100_000);
        }

        assertThat(offset.toLocal(trueOffset)).isBetween(-100_000L, 100_000L);
    }
}
