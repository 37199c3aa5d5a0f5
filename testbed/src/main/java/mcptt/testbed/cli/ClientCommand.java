package mcptt.testbed.cli;

import static java.util.Objects.requireNonNullElse;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import mcptt.core.net.Addresses;
import mcptt.testbed.scenario.ClientSettings;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.sound.Headset;
import mcptt.testbed.terminal.Commands;
import mcptt.testbed.terminal.Operator;
import mcptt.testbed.terminal.Pipe;
import mcptt.testbed.terminal.Prompt;
import mcptt.testbed.terminal.Radio;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "client",
        description = {
            "With --user, a radio for a terminal; piped commands drive it too, and it prints a JSON event per line.",
            "With --name, a UE of an emulator's scenario."
        })
final class ClientCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--user", paramLabel = "ID", description = "The user, as a name or an MCPTT ID.")
    @Nullable
    String user;

    @Option(
            names = "--group",
            paramLabel = "ID",
            description =
                    "A group on the server, or as ID=MULTICAST-ADDRESS one off-network. May be repeated; the first is selected.")
    List<String> groups = new ArrayList<>();

    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "The server's SIP address. Default: 127.0.0.1:5060, or none if all groups are off-network.")
    @Nullable
    InetSocketAddress server;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "The client's SIP address. Default: a free port on the address that reaches the server.")
    @Nullable
    InetSocketAddress listen;

    @Option(
            names = "--keys",
            paramLabel = "FILE",
            description = "The user's file from 'mcptt keys': password, token and keys.")
    @Nullable
    Path keys;

    @Option(names = "--record", paramLabel = "FILE", description = "Writes what the user hears to a WAV file.")
    @Nullable
    Path recording;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes a setting, such as answer=manual. May be repeated.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--name",
            paramLabel = "UE",
            description = "The UE's name in the scenario. May be repeated, for several in one process.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--emulator",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "With --name: where the emulator is, or will be. Default: 127.0.0.1:7400.")
    @Nullable
    InetSocketAddress emulator;

    @Mixin
    Supervision supervision = new Supervision();

    ClientCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        boolean radioOptions = Stream.of(user, server, listen, recording, keys).anyMatch(Objects::nonNull)
                || !groups.isEmpty()
                || !assignments.isEmpty();
        if (!names.isEmpty() && !radioOptions) {
            return supervision.runNode(
                    terminal, "client", names, requireNonNullElse(emulator, EmulatorCommand.DEFAULT_ADDRESS));
        }
        if (user == null || !names.isEmpty() || emulator != null) {
            throw new BadInputException(
                    "expected either --user, such as 'mcptt client --user on-1 --group on-network', or only --name and --emulator");
        }
        return runRadio(new ClientSettings(
                user, groups, assignments.stream().map(Assignment::parse).toList()));
    }

    private int runRadio(ClientSettings settings) {
        Optional.ofNullable(keys).ifPresent(settings::useKeys);
        InetSocketAddress target =
                HostAndPort.resolve("--server", requireNonNullElse(server, ServerCommand.DEFAULT_ADDRESS));
        Optional<InetSocketAddress> proxy = settings.proxy().map(ClientCommand::proxy);
        boolean usesServer = server != null
                || settings.groups().isEmpty()
                || settings.directGroups().count() < settings.groups().size();
        InetSocketAddress local = listen != null
                ? HostAndPort.resolveOne("--listen", listen)
                : new InetSocketAddress(
                        HostAndPort.addressThatReaches(
                                usesServer
                                        ? proxy.orElse(target)
                                        : settings.directGroups()
                                                .findFirst()
                                                .orElseThrow()
                                                .audio()),
                        0);
        settings.directGroups()
                .filter(group -> group.audio().getAddress().getClass()
                        != local.getAddress().getClass())
                .findFirst()
                .ifPresent(group -> {
                    throw new BadInputException(
                            "--group " + group.name() + ": expected the IP version of this client's address, "
                                    + Addresses.text(local.getAddress()));
                });
        Optional<Prompt> prompt = terminal.isInteractive() ? Prompt.open() : Optional.empty();
        Operator operator = prompt.isPresent() ? prompt.get() : new Pipe(terminal.in(), terminal.out());
        try (operator;
                Headset headset =
                        settings.usesSound(prompt.isPresent()) ? Headset.open(terminal.err()::println) : Headset.NONE;
                Radio radio = new Radio(
                        settings,
                        settings.service(target, proxy, local.getPort()),
                        local.getAddress(),
                        headset,
                        Optional.ofNullable(recording),
                        supervision.metrics.serveTrace(terminal),
                        operator)) {
            terminal.err()
                    .println(
                            usesServer
                                    ? "Registering with " + Addresses.text(target)
                                    : "Off-network on " + Addresses.text(local.getAddress()));
            radio.switchOn(usesServer);
            return new Commands(settings, radio, operator).run(terminal.stop());
        }
    }

    private static InetSocketAddress proxy(String hostAndPort) {
        try {
            return HostAndPort.resolve("proxy", new HostAndPort().convert(hostAndPort));
        } catch (TypeConversionException e) {
            throw new BadInputException("proxy: " + e.getMessage());
        }
    }
}
