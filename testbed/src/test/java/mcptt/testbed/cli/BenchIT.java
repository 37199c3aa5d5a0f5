package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import mcptt.core.net.Addresses;
import mcptt.testbed.realtime.StandaloneServer;
import mcptt.testbed.scenario.ServerSettings;
import mcptt.testbed.settings.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** That the benchmark works. How fast anything is, no test asks. */
@Timeout(120)
class BenchIT {
    @Test
    void aServerWithThePrintedConfigurationDeliversAllOfTheLoad() {
        String configuration = Invocation.of("bench", "load", "--groups=2", "--members=3", "--print-config")
                .out();
        try (StandaloneServer server = new StandaloneServer(
                ServerSettings.of(Yaml.parse(configuration, "the load's")),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            Invocation load = Invocation.of(
                    "bench",
                    "load",
                    "--groups=2",
                    "--members=3",
                    "--duration=2s",
                    "--rounds=1",
                    "--server=" + Addresses.text(server.address()));

            assertThat(load.status()).as(load.err()).isZero();
            assertThat(load.out())
                    .contains("6 participants in 2 groups")
                    .containsPattern("packets lost +0 %")
                    .containsPattern("requests not granted +0\\R");
        }
    }

    @Test
    void anUnknownRowIsRefusedBeforeAnyIsRun() {
        Invocation bench = Invocation.of("bench", "virtual", "fanout");

        assertThat(bench.status()).isEqualTo(Main.BAD_INPUT);
        assertThat(bench.err()).contains("there is no row 'fanout'", "fan-out");
        assertThat(bench.out()).isEmpty();
    }
}
