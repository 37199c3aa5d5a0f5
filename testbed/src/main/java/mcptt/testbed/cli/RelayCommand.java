package mcptt.testbed.cli;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "relay", description = "Runs a UE of an emulator's scenario that is a relay and in no group.")
final class RelayCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--name", required = true, paramLabel = "UE", description = "The UE's name in the scenario.")
    String name = "";

    @Option(
            names = "--emulator",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "Where the emulator is, or will be. Default: 127.0.0.1:7400.")
    InetSocketAddress emulator = EmulatorCommand.DEFAULT_ADDRESS;

    @Mixin
    Supervision supervision = new Supervision();

    RelayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        return supervision.runNode(terminal, "relay", List.of(name), emulator);
    }
}
