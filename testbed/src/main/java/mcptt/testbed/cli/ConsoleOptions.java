package mcptt.testbed.cli;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.net.Addresses;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a real-time run a console. */
final class ConsoleOptions {
    @Option(names = "--console", description = "Serves a live page and an API, at a URL on standard error.")
    boolean wanted;

    @Option(
            names = "--console-listen",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "The same, at this address and not on a free loopback port.")
    @Nullable
    InetSocketAddress listen;

    Optional<InetSocketAddress> address() {
        return Optional.ofNullable(listen)
                .map(named -> HostAndPort.resolve("--console-listen", named))
                .or(() -> Optional.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                        .filter(unused -> wanted));
    }

    Stream<String> asArguments() {
        return address().stream().map(address -> "--console-listen=" + Addresses.text(address));
    }
}
