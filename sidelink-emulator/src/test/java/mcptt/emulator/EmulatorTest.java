package mcptt.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.radio.Frame;
import mcptt.emulator.propagation.Fading;
import mcptt.emulator.sidelink.Mcs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole emulator against closed forms. */
class EmulatorTest extends Bench {
    @ParameterizedTest
    @CsvSource({"1, 36.5, 60", "2, 35, 59", "4, 33.8, 57"})
    void aLonePacketInOneBlockArrivesWithItsFirstCopy(int k, double mean, double most) {
        start(80, fixed(k, 10, Mcs.MCS_10));
        trials(() -> sidelink(1, 2, 120));

        assertDelays(2, 13, mean, most);
        assertThat(drops).isEmpty();
        assertThat(emulator.sidelinkTransmissions()).isEqualTo(TRIALS);
    }

    @ParameterizedTest
    @CsvSource({"1, 84", "2, 68", "4, 60"})
    void aPacketThatNeedsAllFourCopiesArrivesAtMostSoLate(int k, double most) {
        start(23 - 16.99 + 112.45 + 4 - 2.6, fixed(k, 50, Mcs.MCS_20)); // a SINR between the curves for 3 and 4 copies
        trials(() -> sidelink(1, 2, 120));

        assertThat(delaysMillis.get(2).getMax()).isBetween(most - 1, most);
    }

    @Test
    void aGrantSizedForCoverageSpreadsALonePacketOverFourBlocks() {
        start(80, Optional.empty());
        trials(() -> sidelink(1, 2, 120));

        assertDelays(2, 37, 57.8, 81);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.125", "2, 0.035714", "8, 1"})
    void twoSendersMissEachOtherAsHalfDuplexPredicts(int k, double samePattern) {
        start(80, fixed(k, 10, Mcs.MCS_10));
        int fillsEveryBlock = k * (1736 / 8 - 2) - 7;
        trials(() -> {
            sidelink(1, 2, fillsEveryBlock);
            sidelink(2, 1, fillsEveryBlock);
        });

        assertThat(share("a>b control-half-duplex")).isCloseTo(0.035899, within(0.004));
        assertThat(share("a>b half-duplex") / (1 - share("a>b control-half-duplex")))
                .isCloseTo(samePattern, within(0.007));
    }

    /** With k = 4, a block's four copies fill one run of the pattern. */
    @Test
    void twoSendersWithFourSubframesEachMissABlockOnceIn70() {
        start(80, fixed(4, 10, Mcs.MCS_10));
        trials(() -> {
            sidelink(1, 2, 120);
            sidelink(2, 1, 120);
        });

        assertThat(share("a>b half-duplex")).isCloseTo((1 - 0.035899) / 70, within(0.003));
    }

    @Test
    void twoSendersDrawTheSameControlResourceOnceIn176AndOnlyOneIsDecoded() {
        start(80, fixed(1, 10, Mcs.MCS_0));
        trials(() -> {
            sidelink(1, 3, 10);
            sidelink(2, 3, 10);
        });

        assertThat(share("a>c control-collision") + share("b>c control-collision"))
                .isCloseTo(1.0 / 176, within(0.0016));
    }

    @Test
    void equalSendersOnTheWholeBandCollideWheneverTheyShareASubframe() {
        start(80, fixed(1, 50, Mcs.MCS_20));
        trials(() -> {
            sidelink(1, 3, 120);
            sidelink(2, 3, 120);
        });

        // At 4 dB, the first two copies at MCS 20 fail and the fourth decodes; the delay shows it.
        assertThat(delaysMillis.get(3).getAverage()).isCloseTo(36.5 + 16.0 / 8, within(0.3));
    }

    @Test
    void halfOfTheBlocksAreLostAt138Point9Db() {
        start(138.93, fixed(4, 4, Mcs.MCS_8));
        trials(() -> sidelink(1, 2, 50));

        assertThat(share("a>b weak-signal")).isCloseTo(0.5, within(0.02));
    }

    @Test
    void halfOfTheControlCopiesAreLostAt142Point6Db() {
        start(142.65, fixed(4, 4, Mcs.MCS_0));
        trials(() -> sidelink(1, 2, 1));

        assertThat(share("a>b control-weak-signal")).isCloseTo(0.5 * 0.5, within(0.012));
    }

    @Test
    void aRayleighFadeTakesOnePacketInTenAtAMarginOf10Db() {
        fading = Fading.inBlocks(0, millis(40));
        start(138.93 - 10, fixed(4, 4, Mcs.MCS_8));
        trials(() -> sidelink(1, 2, 50));

        assertThat(share("a>b weak-signal") + share("a>b control-weak-signal")).isCloseTo(0.09516, within(0.007));
    }

    @Test
    void destinationsTakeTurnsByThePeriodAndAFullQueueDropsArrivals() {
        start(80, Optional.empty());
        IntStream.range(0, 11).forEach(i -> sidelink(1, 2, 1_017));
        sidelink(1, 3, 100);
        clock.runFor(millis(200));

        assertThat(drops).containsExactly(entry("a>b queue-full", 1));
        assertThat(delaysMillis.get(2).getMax()).isBetween(40.0, 80.0);
        assertThat(delaysMillis.get(3).getMax()).isBetween(80.0, 120.0);
    }

    @Test
    void aGroupsPacketIsMeantForItsListenersAndNoOthers() {
        start(80, Optional.empty());
        List.of(1, 2).forEach(node -> emulator.linkOf(node).join(GROUP));
        sidelink(1, GROUP, 100);
        clock.runFor(millis(100));
        emulator.station(2).attach(null);
        sidelink(1, GROUP, 100);
        clock.runFor(millis(100));

        assertThat(Stream.of(1, 2, 3).map(node -> delaysMillis.get(node).getCount()))
                .containsExactly(0L, 1L, 0L);
        assertThat(drops).containsExactly(entry("a>b switched-off", 1));
    }

    @Test
    void theUplinkWaitsForItsOpportunityAndTheDownlinkDoesNot() {
        start(80, Optional.empty());
        trials(() -> {
            core(1, 0, 2_100);
            core(0, 2, 100);
        });

        assertDelays(0, 8 + 3 + 2 + 30, 45, 47);
        assertDelays(2, 34, 34, 34);
    }

    @Test
    void aBusyUplinkSilencesAndDeafensTheSidelink() {
        start(80, Optional.empty());
        core(1, 0, 60_000);
        core(1, 0, 60_000);
        sidelink(1, 2, 100);
        sidelink(3, 1, 100);
        clock.runFor(millis(200));

        assertThat(drops).containsOnlyKeys("a>b control-uplink-first", "c>a control-uplink-half-duplex");
    }

    @Test
    void aCellBroadcastsItsRsrpEvery320MsUntilItFails() {
        start(121, Optional.empty());
        emulator.linkOf(1).join(Frame.CELL_LISTENERS);
        clock.runFor(millis(1_000));
        emulator.setCellFailed("cell", true);
        core(1, 0, 10);
        core(0, 1, 10);
        clock.runFor(millis(1_000));

        assertThat(announcements)
                .hasSize(4)
                .allSatisfy(frame -> assertThat(frame.signalDbm()).isCloseTo(-118.8, within(0.05)));
        assertThat(drops).containsOnlyKeys("a>server no-coverage", "server>a no-coverage");
    }

    @Test
    void discoveryIsHeardWithItsPowerPerSubcarrier() {
        start(100, Optional.empty());
        emulator.linkOf(2).join(Frame.DISCOVERY_LISTENERS);
        emulator.linkOf(1).send(Frame.Kind.DISCOVERY, Frame.DISCOVERY_LISTENERS, new byte[29]);
        clock.runFor(millis(400));

        assertThat(announcements)
                .singleElement()
                .satisfies(frame -> assertThat(frame.signalDbm()).isCloseTo(23 - 3.01 - 100 - 10.8, within(0.05)));
        assertThat(emulator.sidelinkTransmissions()).isZero();
    }
}
