package mcptt.relay.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.radio.OwnGrant;
import mcptt.relay.neighbours.Advert;
import mcptt.relay.neighbours.Hello;
import mcptt.relay.neighbours.Neighbourhood;
import mcptt.relay.neighbours.OwnAirtime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrustTest {
    /** The paper's figures, to its four digits. */
    @ParameterizedTest
    @CsvSource({
        "3, 1, 0.75, 0.2924",
        "15, 5, 0.75, 0.5443",
        "120, 40, 0.75, 0.6803",
        "13, 4, 0.7647, 0.5435",
        "21, 7, 0.75, 0.5774"
    })
    void theEstimatesAreThePapers(int alpha, int beta, double mean, double robust) {
        assertThat(Trust.MEAN.of(alpha - 1, beta - 1)).isCloseTo(mean, within(5e-5));
        assertThat(Trust.ROBUST.of(alpha - 1, beta - 1)).isCloseTo(robust, within(5e-5));
    }

    /** A UE that sends in every period overhears an honest neighbour in (1 - 0.0497)^2 of cases. */
    @ParameterizedTest
    @CsvSource({"1, 1", "0.5, 0.5", "0, 0"})
    void theWatchdogAllowsForWhatHalfDuplexHides(double forwards, double trust) {
        VirtualClock clock = new VirtualClock();
        Neighbourhood tables = new Neighbourhood(clock, 1, Duration.ofHours(1), -116, 6, () -> {});
        tables.heard(new Hello(new Advert(2, 0, 0, false, 1, Map.of()), List.of(), List.of()), -60, 0);
        OwnAirtime airtime = new OwnAirtime(clock, Duration.ofMillis(40), Duration.ZERO);
        Watchdog watchdog = new Watchdog(
                clock,
                new RoutingSettings(
                        new Criteria(Quality.Metric.TRUST, Quality.PERFECT),
                        Trust.MEAN,
                        4,
                        Duration.ZERO,
                        1,
                        Duration.ofMinutes(2)),
                tables,
                airtime);
        assertThat(watchdog.trustIn(2)).as("untried").isEqualTo(1);
        for (int packet = 0; packet < 500; packet++) {
            airtime.note(new OwnGrant(4, 0));
            watchdog.watch(2, packet);
            if ((int) ((packet + 1) * forwards * 0.9031) > (int) (packet * forwards * 0.9031)) {
                watchdog.overheard(2, packet);
            }
            clock.runFor(Duration.ofMillis(40));
        }

        assertThat(watchdog.trustIn(2)).isCloseTo(trust, within(0.01));
        clock.runFor(Duration.ofMinutes(3));
        assertThat(watchdog.trustIn(2)).as("forgotten").isEqualTo(1);
    }
}
