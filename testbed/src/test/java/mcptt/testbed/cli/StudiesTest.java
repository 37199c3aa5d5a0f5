package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.testbed.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SOS and cell studies. The SOS study at full size is in {@code StudiesIT}. */
class StudiesTest {
    @TempDir
    Path folder;

    private Map<String, Double> column(String name) {
        return new Results(folder)
                .rows("results.csv").stream()
                        .collect(Collectors.toMap(
                                row -> row.getOrDefault("algorithm", row.get("protocol")),
                                row -> Double.parseDouble(row.get(name))));
    }

    private Invocation study(String options) {
        return Invocation.of(("study " + options + " --out " + folder).split(" ", -1));
    }

    /** What of the paper's table 9 an independent implementation reproduces. */
    @Test
    void inTheCityLoadAwareSelectionWaitsLeastAndSinrIsUnfair() {
        assertThat(study("cells --runs 8").status()).isZero();

        Map<String, Double> waiting = column("waiting_s");
        assertThat(waiting.keySet())
                .hasSize(8)
                .filteredOn(name -> name.contains("-"))
                .allMatch(name -> waiting.get(name) < waiting.get("rssi"));
        assertThat(waiting.get("rssi")).isLessThan(waiting.get("sinr"));
        column("fairness")
                .forEach((name, fairness) -> assertThat(name.equals("sinr") ? fairness < 0.65 : fairness > 0.95)
                        .as(name + " " + fairness)
                        .isTrue());
        assertThat(Stream.of("reduced-0.1", "reduced-0.5", "reduced-0.7").map(column("measurements")::get))
                .isSorted()
                .allMatch(count -> count < 7);
    }

    @Test
    void withNoInterferenceSinrSelectsAsRssiDoes() {
        assertThat(study("cells --area suburban --runs 1").status()).isZero();
        assertThat(study("cells --area rural --runs 2").status()).isZero();

        assertThat(List.of("fairness", "requests", "waiting_s", "reselections"))
                .allSatisfy(figure -> assertThat(column(figure).get("sinr"))
                        .isEqualTo(column(figure).get("rssi")));
    }

    @Test
    void whereAllAreCoveredEachCallTakesOneUplink() {
        study("sos --ues 200 --calls 20 --width 1000 --height 1000 --interval 20min --protocol 5g-sos,m-help,gradient");

        assertThat(new Results(folder)
                        .cells("results.csv", "success_rate", "latency_s", "messages_per_ue", "energy_mj_per_ue"))
                .containsOnly("1.0000 1.0000 0.0000 0.0080");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ideal", "limited", "collisions"})
    void everyProtocolCarriesALightLoadAndOneSeedRepeats(String channel) {
        String options = "sos --ues 3000 --calls 30 --interval 10min --channel " + channel;
        String first = study(options).out();

        assertThat(column("success_rate").values()).hasSize(4).allMatch(rate -> rate > 0.75);
        assertThat(study(options).out()).isEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sos --ues 10 --calls 11",
                "sos --transfer 1.5s",
                "sos --channel perfect",
                "sos --protocol help",
                "sos --range 0",
                "cells --runs 0",
                "cells --area moon"
            })
    void aBadOptionIsNamed(String options) {
        Invocation run = study(options);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(options.replaceFirst(".*(--\\S+).*", "$1"));
    }
}
