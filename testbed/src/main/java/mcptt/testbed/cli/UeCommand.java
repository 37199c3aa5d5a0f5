package mcptt.testbed.cli;

import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import mcptt.testbed.launch.NodeNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs one of a scenario's UEs against its emulator. */
abstract class UeCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final String command;

    @Option(names = "--name", required = true, paramLabel = "UE", description = "The UE's name in the scenario.")
    String name = "";

    @Option(
            names = "--emulator",
            paramLabel = "HOST:PORT",
            converter = HostAndPort.class,
            description = "Where the emulator is, or will be. Default: 127.0.0.1:7400.")
    InetSocketAddress emulator = InetSocketAddress.createUnresolved("127.0.0.1", 7400);

    @Mixin
    Supervision supervision = new Supervision();

    private UeCommand(Terminal terminal, String command) {
        this.terminal = terminal;
        this.command = command;
    }

    @Override
    public Integer call() {
        return supervision.runNode(terminal, command, NodeNames.fromArgument(name), emulator);
    }

    @Command(name = "client", description = "Runs a UE of an emulator's scenario, with its relay daemon if it has one.")
    static final class ForClient extends UeCommand {
        ForClient(Terminal terminal) {
            super(terminal, "client");
        }
    }

    @Command(name = "relay", description = "Runs a UE of an emulator's scenario that is a relay and in no group.")
    static final class ForRelay extends UeCommand {
        ForRelay(Terminal terminal) {
            super(terminal, "relay");
        }
    }
}
