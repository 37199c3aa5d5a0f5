package mcptt.testbed.cli;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.driver.netty.Transport;
import mcptt.core.net.Addresses;
import mcptt.core.trace.Trace;
import mcptt.testbed.metrics.Meters;
import mcptt.testbed.web.WebServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option by which any process offers its metrics. */
final class MetricsOption {
    @Option(
            names = "--metrics",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "Serves Prometheus metrics at /metrics.")
    @Nullable
    InetSocketAddress address;

    /** Starts to serve, if the option was given. On loopback, other sites' pages are kept out. */
    Optional<Meters> serve(Terminal terminal) {
        if (address == null) {
            return Optional.empty();
        }
        Meters meters = new Meters();
        InetSocketAddress wanted = HostAndPort.resolve("--metrics", address);
        InetSocketAddress bound = WebServer.start(Transport.newLoop("metrics"), wanted, exchange -> {
            if (wanted.getAddress().isLoopbackAddress() && !exchange.isFromHere()) {
                exchange.refuse(403, "the Host or the Origin is not ours");
            } else if (exchange.route().equals("GET /metrics")) {
                exchange.answerWithMetrics(meters.scrape());
            } else {
                exchange.refuse(404, "there is only /metrics here");
            }
        });
        terminal.err().println("Metrics: http://" + Addresses.text(bound) + "/metrics");
        return Optional.of(meters);
    }

    /** For a process whose one node is in no run. */
    Trace serveTrace(Terminal terminal) {
        return serve(terminal)
                .map(meters -> meters.traceOf("", System::nanoTime))
                .orElse(Trace.NONE);
    }

    Stream<String> asArguments() {
        return Stream.ofNullable(address)
                .map(named -> "--metrics=" + Addresses.text(HostAndPort.resolve("--metrics", named)));
    }
}
