package mcptt.client.cell;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellSelectionTest {
    /** From the nearest to the furthest: strong and full, middling and loaded, weak and empty, inaudible. */
    private static final List<Candidate> CELLS = List.of(
            new Candidate(0, 100, -60, 2, 1, false),
            new Candidate(1, 200, -82, 9, 0.43, true),
            new Candidate(2, 300, -105, 4, 1, true),
            new Candidate(3, 400, -117, 99, 1, true));

    @ParameterizedTest
    @CsvSource({
        "0, 1, 1",
        "0.2, 1, 1",
        "0.21, 1, 0.86",
        "0.3, 1, 0.86",
        "0.4, 0.86, 0.71",
        "0.5, 0.86, 0.57",
        "0.6, 0.71, 0.43",
        "0.8, 0.71, 0.29",
        "1, 0.71, 0.14",
        "1.06, 0.57, 0.14",
        "1.1, 0.43, 0.14",
        "1.2, 0.29, 0.14",
        "1.21, 0.14, 0.14"
    })
    void loadScoresAreThePapersTable(double load, double initial, double later) {
        assertThat(Scores.ofInitialLoad(load)).isEqualTo(initial);
        assertThat(Scores.ofLoad(load)).isEqualTo(later);
    }

    @ParameterizedTest
    @CsvSource({
        "-65, 1",
        "-65.1, 0.88",
        "-70, 0.88",
        "-75, 0.75",
        "-80, 0.63",
        "-85, 0.5",
        "-90, 0.38",
        "-100, 0.25",
        "-100.1, 0.13"
    })
    void signalScoresAreThePapersTable(double dbm, double score) {
        assertThat(Scores.ofSignal(dbm)).isEqualTo(score);
    }

    /** At 0.7 the full set's utilities are 0.7, 0.596 and 0.533, and the reduced set's 0.7, 0.479 and 0.391. */
    @ParameterizedTest
    @CsvSource({
        "RSSI, 1, true, 0, 3",
        "SINR, 1, true, 1, 4",
        "FULL, 0.1, false, 2, 4",
        "FULL, 0.7, false, 0, 4",
        "FULL, 0.7, true, 1, 4",
        "REDUCED, 0.1, false, 2, 3",
        "REDUCED, 0.7, false, 0, 1",
        "REDUCED, 0.7, true, 1, 4"
    })
    void eachAlgorithmChoosesAsItsFormulaSays(
            CellSelection.Algorithm algorithm, double weight, boolean calling, int cell, int measurements) {
        assertThat(new CellSelection(algorithm, weight, -116).choose(CELLS, calling))
                .isEqualTo(new CellSelection.Choice(cell, measurements));
    }

    @Test
    void sixWeakOfTheLastTenTriggerOnceAndTheCountStartsAfresh() {
        WeakSignal signal = new WeakSignal();
        String weak = "1010101010101010110111111";

        assertThat(weak.chars()
                        .mapToObj(bit -> signal.isPersistent(bit == '1') ? "!" : ".")
                        .collect(joining()))
                .isEqualTo(".................!......!");
    }
}
