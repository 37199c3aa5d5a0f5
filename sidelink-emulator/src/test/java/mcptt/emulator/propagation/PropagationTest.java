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
                .mapToDouble(link -> model.lossDb(ue(from, 0), ue(to, 0), 793, new Seed(1).of(link)))
                .average()
                .orElseThrow();

        assertThat(mean).as(where).isCloseTo(meanDb, within(0.3));
    }

    @Test
    void rayleighOutageHasItsClosedFormsAndAFadeHoldsForItsCoherenceTime() {
        Fading fading = Fading.rayleigh(Duration.ofMillis(40));
        Seed link = new Seed(5);
        double[] fades = LongStream.range(0, 400_000)
                .mapToDouble(period -> fading.factor(link, 40 * period))
                .toArray();
        long fourTooWeak = IntStream.range(0, 100_000)
                .filter(i -> Arrays.stream(fades, 4 * i, 4 * i + 4).average().orElseThrow() < 0.5)
                .count();

        assertThat(DoubleStream.of(fades).filter(fade -> fade < 0.1).count() / 400_000.0)
                .isCloseTo(0.09516, within(0.002));
        assertThat(fourTooWeak / 100_000.0).isCloseTo(0.1429, within(0.004));
        assertThat(fading.factor(link, 79)).isEqualTo(fades[1]).isNotEqualTo(fades[2]);
    }
}
