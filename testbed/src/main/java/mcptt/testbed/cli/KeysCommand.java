package mcptt.testbed.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import mcptt.testbed.keys.KeyFolder;
import mcptt.testbed.scenario.ServerAccess;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Yaml;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "keys",
        description =
                "Makes or renews the passwords, tokens and keys of a server's users and groups, in the folder that it names.")
final class KeysCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "CONFIG", description = "The server's configuration, with the setting 'keys'.")
    Path config = Path.of("");

    KeysCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ServerAccess access = ServerAccess.of(Yaml.read(config), config);
        KeyFolder keys = access.keys()
                .orElseThrow(() -> new BadInputException(
                        config + ": expected the setting 'keys', which names the folder for them, as in: keys: keys"));
        keys.issue(access.roll(), Instant.now())
                .forEach(group -> terminal.out().println(group + " has lost a member, and has a new key"));
        terminal.out()
                .println("Wrote the server's file and those of "
                        + access.roll().users().size() + " users under " + keys.folder());
        return Main.DONE;
    }
}
