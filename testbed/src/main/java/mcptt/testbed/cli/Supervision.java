package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import mcptt.testbed.launch.NodeNames;
import mcptt.testbed.realtime.NodeProcess;
import mcptt.testbed.realtime.RunFailedException;
import mcptt.testbed.realtime.Waiting;
import mcptt.testbed.results.Watcher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options by which a launcher, a container or Prometheus watches over a process. */
final class Supervision {
    private static final Duration HEARTBEAT_INTERVAL = Duration.ofSeconds(2);

    /** The process is a launcher's child: it keeps quiet, and stays until its standard input closes. */
    @Option(names = "--supervised", hidden = true)
    boolean supervised;

    /** A file to touch for as long as the process's event loop turns, for a health check to look at. */
    @Option(names = "--heartbeat", hidden = true, defaultValue = "${env:MCPTT_HEARTBEAT}")
    @Nullable
    Path heartbeat;

    @Mixin
    MetricsOption metrics = new MetricsOption();

    void watch(Terminal terminal, Executor loop) {
        if (supervised) {
            inBackground(() -> {
                try {
                    terminal.in().transferTo(OutputStream.nullOutputStream());
                } catch (IOException e) {
                    terminal.err().println("mcptt: lost the launcher: " + e.getMessage());
                }
                terminal.stop().complete(true);
            });
        }
        Path file = heartbeat;
        if (file != null) {
            inBackground(() -> beat(file, loop, terminal));
        }
    }

    /** Takes part in an emulator's run as one or more of its nodes. */
    int runNode(Terminal terminal, String command, List<String> names, InetSocketAddress emulator) {
        NodeProcess node = new NodeProcess(
                command,
                names.stream().map(NodeNames::fromArgument).toList(),
                metrics.serve(terminal).map(Watcher.class::cast),
                supervised ? new PrintStream(OutputStream.nullOutputStream(), false, UTF_8) : terminal.err());
        watch(terminal, node.mainLoop());
        try {
            node.run(emulator, terminal.stop());
        } catch (RunFailedException e) {
            // If the emulator has died, the launcher says so once and dismisses its children.
            if (!supervised || !Waiting.isDoneWithin(terminal.stop(), Duration.ofSeconds(3))) {
                throw e;
            }
        }
        if (supervised) {
            terminal.stop().join();
        }
        return Main.DONE;
    }

    private static void beat(Path file, Executor loop, Terminal terminal) {
        try {
            do {
                Files.writeString(file, Waiting.on(loop, () -> "alive\n"));
            } while (!Waiting.isDoneWithin(terminal.stop(), HEARTBEAT_INTERVAL));
        } catch (IOException e) {
            terminal.err().println("mcptt: cannot write the heartbeat to " + file);
        }
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "supervision");
        thread.setDaemon(true);
        thread.start();
    }
}
