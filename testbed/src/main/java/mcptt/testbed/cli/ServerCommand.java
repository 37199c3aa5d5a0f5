package mcptt.testbed.cli;

import static java.util.Objects.requireNonNullElse;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import mcptt.core.machine.Timing;
import mcptt.core.net.Addresses;
import mcptt.core.sip.SipEndpoint;
import mcptt.emulator.Emulator;
import mcptt.testbed.realtime.StandaloneServer;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.scenario.ServerAccess;
import mcptt.testbed.scenario.ServerSettings;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Yaml;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "server",
        description = "Runs the MCPTT server on ordinary sockets, or as a node of an emulator's scenario.")
final class ServerCommand implements Callable<Integer> {
    static final InetSocketAddress DEFAULT_ADDRESS = InetSocketAddress.createUnresolved("127.0.0.1", SipEndpoint.PORT);

    private final Terminal terminal;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The users and groups. Default: those of three-teams, with no authentication.")
    @Nullable
    Path config;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "The SIP address. Default: 127.0.0.1:5060.")
    @Nullable
    InetSocketAddress listen;

    @Option(
            names = "--emulator",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "Serves this emulator's scenario instead.")
    @Nullable
    InetSocketAddress emulator;

    @Mixin
    Supervision supervision = new Supervision();

    ServerCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (emulator == null) {
            return serveAlone();
        }
        if (config != null || listen != null) {
            throw new BadInputException(
                    "--emulator gives the server its settings and its address, so it takes no --config or --listen");
        }
        return supervision.runNode(terminal, "server", List.of(Emulator.SERVER_NAME), emulator);
    }

    private int serveAlone() {
        ServerSettings settings =
                config != null ? load(config) : ServerSettings.of(Scenarios.of(Scenarios.builtIn(Scenarios.DEFAULT)));
        InetSocketAddress address = HostAndPort.resolveOne("--listen", requireNonNullElse(listen, DEFAULT_ADDRESS));
        if (config == null && !address.getAddress().isLoopbackAddress()) {
            throw new BadInputException(
                    "--listen: without a --config the server has no authentication, and so listens on loopback only");
        }
        try (StandaloneServer server =
                new StandaloneServer(settings, address, supervision.metrics.serveTrace(terminal))) {
            supervision.watch(terminal, server.mainLoop());
            Signals.register("HUP", () -> reload(server, settings.timing()));
            terminal.out().println("server ready on " + Addresses.text(server.address()));
            terminal.stop().join();
        }
        return Main.DONE;
    }

    private ServerSettings load(Path file) {
        return ServerAccess.of(Yaml.read(file), file)
                .load(notice -> terminal.err().println("mcptt: " + notice));
    }

    private synchronized void reload(StandaloneServer server, Timing timing) {
        if (config == null) {
            terminal.err().println("mcptt: there is no --config to reload");
            return;
        }
        try {
            ServerSettings changed = load(config);
            server.reconfigure(changed.config());
            terminal.err()
                    .println("Reloaded " + config
                            + (changed.timing().equals(timing)
                                    ? ""
                                    : "; its timers and counters take effect at the next start"));
        } catch (BadInputException e) {
            terminal.err().println("mcptt: " + e.getMessage() + " (the old settings stay in force)");
        }
    }
}
