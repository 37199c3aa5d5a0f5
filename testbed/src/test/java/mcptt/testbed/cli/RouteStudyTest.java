package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.core.testing.SharedData;
import mcptt.relay.routing.Criteria;
import mcptt.relay.routing.Quality;
import mcptt.testbed.Results;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.study.routes.RouteStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against Tang, Chen and Coon's figures, and against an independent implementation of their equations. */
class RouteStudyTest {
    private static final String FITTED = "sinr-threshold=0.00180334";
    private static final Criteria ANY = new Criteria(Quality.Metric.CONNECTIVITY, new Quality(0, 0, 0));
    private static final Map<String, RouteStudy> STUDIES = new HashMap<>();

    @TempDir
    Path folder;

    private static Quality along(String path, String change) {
        return STUDIES.computeIfAbsent(
                        change,
                        unused -> new RouteStudy(Assignment.parse(change).applyTo(RouteStudy.papersGroups())))
                .topology()
                .along(Stream.of(path.split("-", -1)).map(Integer::valueOf).toList(), ANY)
                .orElseThrow()
                .quality();
    }

    private Invocation study(String options) {
        return Invocation.of(
                ("study routes --out " + folder + " " + options).strip().split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({"1-11-16, 0.8283", "1-12-16, 0.8283", "1-4-3-16, 0.7539", "1-2-15-6-16, 0.6416"})
    void timelinessIsThePapersWithItsUnitSlip(String path, double published) {
        assertThat(along(path, "deadline=6s").timeliness()).isCloseTo(published, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "1-5-14-10-3-9-7-16, 0.9532, 0.389852, 0.953917",
        "1-4-14-3-6-16, 0.8975, 0.201997, 0.898478",
        "1-5-14-10-9-7-16, 0.9512, 0.390234, 0.953885",
        "1-2-14-3-6-16, 0.8926, 0.149602, 0.883236"
    })
    void connectivityIsTheIndependentChecksAndNearThePapersWithTheFittedThreshold(
            String path, double published, double asPrinted, double fitted) {
        assertThat(along(path, "format=1").connectivity()).isCloseTo(asPrinted, within(1e-5));
        assertThat(along(path, FITTED).connectivity())
                .isCloseTo(fitted, within(1e-5))
                .isCloseTo(published, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "H_as_printed, format=1, CONNECTIVITY",
        "H_fitted_zeta_squared, " + FITTED + ", CONNECTIVITY",
        "D_as_printed, format=1, TIMELINESS",
        "D_as_published, deadline=6s, TIMELINESS"
    })
    void everyLinkIsTheIndependentChecks(String matrix, String change, Quality.Metric metric) throws IOException {
        List<String> rows = new String(SharedData.read("routing/" + matrix + ".csv"), UTF_8)
                .lines()
                .toList();
        for (int from = 1; from <= 16; from++) {
            for (int to = 1; to <= 16; to++) {
                assertThat(along(from == to ? "1" : from + "-" + to, change).of(metric))
                        .isCloseTo(Double.parseDouble(rows.get(from).split(",", -1)[to]), within(1e-5));
            }
        }
    }

    @Test
    void theBestRouteIsWrittenAndMonteCarloAgrees() {
        Invocation run = study("--monte-carlo 40000");

        assertThat(new Results(folder).cells("results.csv", "objective", "path", "connectivity"))
                .containsExactly("connectivity 1-2-4-15-10-3-7-16 0.418355");
        assertThat(Double.parseDouble(run.out().replaceFirst("(?s).*Monte Carlo: connectivity (\\S+).*", "$1")))
                .isCloseTo(0.418355, within(0.008));
    }

    @Test
    void aUsersOwnFileGivesTrustThatTurnsTheRoute() throws IOException {
        Path file = Files.writeString(folder.resolve("mine.yaml"), """
                groups: [{at: [0, 0]}, {at: [300, 0]}, {at: [300, 200]}, {at: [600, 0]}]
                observations: [{from: 1, to: 2, failed: 8}, {from: 1, to: 4, failed: 8}]
                """);

        assertThat(study(file + " --min-trust 0.4").out()).containsPattern(" 1-3-(2-)?4 ");
    }

    @Test
    void noRouteExits1AndABadOptionExits2() {
        Invocation none = study("--objective timeliness --min-connectivity 0.99");

        assertThat(none.status()).isEqualTo(1);
        assertThat(none.err()).contains("no route from group 1 to group 16 over links with connectivity above 0.99");
        assertThat(Stream.of("--to 17", "--to 1", "--min-trust 2", "--objective speed", "--set calls-per-minute=9"))
                .allSatisfy(options -> assertThat(study(options).status()).isEqualTo(2));
    }
}
