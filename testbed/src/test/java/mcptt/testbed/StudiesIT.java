package mcptt.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SOS study over the whole city, against an independent implementation. */
@Tag("slow")
class StudiesIT {
    @TempDir
    Path folder;

    private List<Map<String, String>> study(String options) throws IOException, InterruptedException {
        Tools.run(("env MCPTT_JAVA_OPTIONS=-Xmx3500m testbed/target/dist/bin/mcptt study sos --out " + folder + " "
                        + options)
                .split(" ", -1));
        return new Results(folder).rows("loads.csv");
    }

    private static double figure(Map<String, String> row, String name) {
        return Double.parseDouble(row.get(name));
    }

    @ParameterizedTest
    @CsvSource({"750, 5g-sos, 0.990", "750, m-help, 0.946", "5000, 5g-sos, 0.983", "5000, m-help, 0.913"})
    void onTheIdealChannelSuccessIsWithinFivePoints(int calls, String protocol, double check)
            throws IOException, InterruptedException {
        assertThat(figure(study("--calls " + calls + " --protocol " + protocol).get(0), "success_rate"))
                .isCloseTo(check, within(0.05));
    }

    @Test
    void onTheLimitedChannelGradientDeliversWithAQuarterOfTheMessages() throws IOException, InterruptedException {
        List<Map<String, String>> rows = study("--calls 5000 --channel limited --protocol gradient,5g-sos");

        assertThat(figure(rows.get(0), "success_rate")).isGreaterThan(0.9);
        assertThat(figure(rows.get(0), "messages_per_ue")).isLessThan(figure(rows.get(1), "messages_per_ue") / 4);
    }
}
