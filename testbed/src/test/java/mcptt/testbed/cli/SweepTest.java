package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mcptt.testbed.Results;
import mcptt.testbed.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
    @TempDir
    Path folder;

    private Invocation sweep(String... more) {
        return Invocation.of(
                Stream.concat(Stream.of("sweep", "--duration", "40s", "--out", folder.toString()), Stream.of(more))
                        .toArray(String[]::new));
    }

    @Test
    void aSweepHasTheFiguresOfSingleRunsAndGoesOnWhereItStopped() throws IOException {
        assertThat(sweep("--vary", "core.round-trip=20ms,100ms", "--seeds", "2").out())
                .contains("4 of 4 runs are done, 0 of them from before");
        try (Stream<Path> kept = Files.list(folder.resolve("runs"))) {
            Files.writeString(kept.findFirst().orElseThrow(), "{\"cut sho");
        }
        assertThat(sweep("--vary", "core.round-trip=20ms,100ms", "--seeds", "3").out())
                .contains("6 of 6 runs are done, 3 of them from before");

        Results single = Invocation.simulate(
                folder.resolve("single"), "--duration", "40s", "--seed", "2", "--set", "core.round-trip=100ms");
        assertThat(new Results(folder).rows("results.csv"))
                .filteredOn(row -> row.values().containsAll(List.of("100ms", "on-network", "access_time_p50_ms"))
                        && row.get("seed").equals("2"))
                .singleElement()
                .satisfies(row -> assertThat(Double.parseDouble(row.get("value")))
                        .isEqualTo(single.figure("on-network", "access_time_ms/p50")));
    }

    @Test
    void valuesWithCommasAreQuotedAndABrowserDrawsTheIntervals() throws IOException, InterruptedException {
        assertThat(sweep(
                                "--vary",
                                "ues.off-1.at=[427,-50],[0,0]",
                                "--vary",
                                "radio.fading=none,rayleigh",
                                "--seeds",
                                "2")
                        .status())
                .isZero();

        assertThat(Files.readAllLines(folder.resolve("results.csv")))
                .startsWith("ues.off-1.at,radio.fading,seed,group,metric,value")
                .anyMatch(line -> line.startsWith("\"[0,0]\",rayleigh,2,relay,"));
        assertThat(Tools.render(folder.resolve("report.html"))).contains(">[0,0], rayleigh</text>", "<td>± ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            radio.fading=none,raleigh | Did you mean 'rayleigh'?
            radio.fading              | expected a key and different values
            seed=1,2                  | --seeds varies the seed
            """)
    void aMistakeInAnyValueStopsItBeforeAnyRun(String axis, String message) {
        Invocation run = sweep("--vary", axis);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}
