package mcptt.emulator.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mcptt.core.random.Seed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PropagationTest {
    private static final ItuR CASE_STUDY = new ItuR(List.of(new Building(410, 450, -120, 0)));
    private static final Position CELL = new Position(0, -60, 30);

    private static Position ue(double x, double y) {
        return new Position(x, y, 1.5);
    }

    @Test
    void theCaseStudysLossesAreThoseOfNistsModel() {
        assertThat(CASE_STUDY.medianLossDb(CELL, ue(397, -17), 763)).isCloseTo(121, within(0.5));
        assertThat(CASE_STUDY.medianLossDb(CELL, ue(430, -56), 763)).isCloseTo(129, within(0.5));
        assertThat(CASE_STUDY.medianLossDb(ue(397, -100), ue(432, -94), 793)).isCloseTo(76, within(0.5));
    }

    @Test
    void withinOneBuildingLossFollowsP1238() {
        assertThat(CASE_STUDY.medianLossDb(ue(420, -50), ue(430, -50), 1000)).isCloseTo(60 + 22 - 28, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"100, true, 94.2", "100, false, 97.2", "500, true, 122.1", "500, false, 127.8"})
    void outdoorLossFollowsTr36843(double metres, boolean inSight, double expectedDb) {
        assertThat(Tr36843.outdoor(metres, 0.793, inSight)).isCloseTo(expectedDb, within(0.05));
    }

    /** Each mean is the formulas' two losses, weighted by the probability of a line of sight. */
    @ParameterizedTest
    @CsvSource({
        "both outdoors, -200, -100, 96.5",
        "10 m behind a wall, -90, 10, 128.2",
        "in one building, 10, 20, 47.7",
        "in two buildings, 10, 1010, 139.4"
    })
    void tr36843ChoosesItsFormulaByWhoIsIndoors(String where, double from, double to, double meanDb) {
        Propagation model = new Tr36843(List.of(new Building(0, 100, -50, 50), new Building(1000, 1100, -50, 50)));

        double mean = IntStream.range(0, 20_000)
                .mapToDouble(link -> model.lossDb(ue(from, 0), ue(to, 0), 793, Shadow.drawn(new Seed(1).of(link))))
                .average()
                .orElseThrow();

        assertThat(mean).as(where).isCloseTo(meanDb, within(0.3));
    }

    @Test
    void rayleighOutageHasItsClosedFormsAndAFadeHoldsForItsCoherenceTime() {
        Fading.Fades fading = Fading.inBlocks(0, Duration.ofMillis(40)).of(new Seed(5));
        double[] fades = LongStream.range(0, 400_000)
                .mapToDouble(period -> fading.factor(40 * period, 0))
                .toArray();
        long fourTooWeak = IntStream.range(0, 100_000)
                .filter(i -> Arrays.stream(fades, 4 * i, 4 * i + 4).average().orElseThrow() < 0.5)
                .count();

        assertThat(DoubleStream.of(fades).filter(fade -> fade < 0.1).count() / 400_000.0)
                .isCloseTo(0.09516, within(0.002));
        assertThat(fourTooWeak / 100_000.0).isCloseTo(0.1429, within(0.004));
        assertThat(fading.factor(79, 0)).isEqualTo(fades[1]).isNotEqualTo(fades[2]);
    }

    /** Rician power has mean 1 and variance (1 + 2K) / (1 + K)^2. */
    @ParameterizedTest
    @CsvSource({"0, false", "4, false", "0, true", "4, true"})
    void fadesHaveTheMomentsOfTheirK(double k, boolean continuous) {
        Fading fading = continuous ? Fading.continuous(k, 5) : Fading.inBlocks(k, Duration.ofMillis(40));
        double[] fades = LongStream.range(0, 30_000)
                .mapToDouble(link -> fading.of(new Seed(link)).factor(700, 0))
                .toArray();
        assertThat(DoubleStream.of(fades).average().orElseThrow()).isCloseTo(1, within(0.02));
        assertThat(DoubleStream.of(fades)
                        .map(fade -> (fade - 1) * (fade - 1))
                        .average()
                        .orElseThrow())
                .isCloseTo((1 + 2 * k) / (1 + k) / (1 + k), within(0.06));
    }

    /** The covariance of Rayleigh power is J0(2 pi x)^2, whether time or movement makes up the x wavelengths. */
    @ParameterizedTest
    @CsvSource({"20, 0, 0.8167", "0, 0.2, 0.4128", "40, 0.1827, 0", "0, 0.61, 0.1622"})
    void continuousFadingDecorrelatesAsClarkeFound(long millis, double wavelengths, double covariance) {
        assertThat(LongStream.range(0, 20_000)
                        .mapToObj(link -> Fading.continuous(0, 5).of(new Seed(link)))
                        .mapToDouble(fades -> (fades.factor(0, 0) - 1) * (fades.factor(millis, wavelengths) - 1))
                        .average()
                        .orElseThrow())
                .isCloseTo(covariance, within(0.06));
    }

    @ParameterizedTest
    @CsvSource({"500, 0, 1", "5, 0, 1", "500, 10, 0.6703", "500, 25, 0.3679", "500, 200, 0"})
    void shadowingDecorrelatesExponentiallyAndIsTheSameBothWays(double apart, double moved, double covariance) {
        Antenna still = new Antenna("still", ue(0, 0));
        Antenna before = new Antenna("walker", ue(apart, 0));
        Antenna after = new Antenna("walker", ue(apart, moved));
        List<Shadowing.Field> fields = IntStream.range(0, 5_000)
                .mapToObj(seed -> new Shadowing.Field(new Seed(seed), 25))
                .toList();
        assertThat(fields.stream()
                        .mapToDouble(field -> field.between(still, before).normal()
                                * field.between(after, still).normal())
                        .average()
                        .orElseThrow())
                .isCloseTo(covariance, within(0.05));
    }

    /** At 415 MHz from a 30 m mast; the other two follow from Hata's corrections of 8.14 and 25.64 dB. */
    @ParameterizedTest
    @CsvSource({"URBAN, 1000, 117.63", "URBAN, 10000, 152.85", "SUBURBAN, 1000, 109.49", "RURAL, 10000, 127.16"})
    void hataHasItsPublishedConstants(Hata.Terrain terrain, double metres, double lossDb) {
        assertThat(new Hata(terrain, 0).lossDb(new Position(0, 0, 30), ue(metres, 0), 415, new Shadow(1, 0)))
                .isCloseTo(lossDb, within(0.1));
    }
}
