package mcptt.testbed.realtime;

import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import mcptt.core.driver.netty.Transport;
import mcptt.testbed.keys.RunKeys;
import mcptt.testbed.results.Watcher;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Yaml;

/** A scenario's server, relay or clients as a process. All that it needs to be told is their names and the emulator's. */
public final class NodeProcess {
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(500);
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final EventLoop loop = Transport.newLoop("node");
    private final String command;
    private final List<String> names;
    private final Optional<Watcher> watcher;
    private final Map<String, Scenario> byText = new HashMap<>();
    private final PrintStream progress;

    public NodeProcess(String command, List<String> names, Optional<Watcher> watcher, PrintStream progress) {
        this.watcher = watcher;
        this.command = command;
        this.names = names;
        this.progress = progress;
    }

    /** The loop whose stalling would stall the node. */
    public Executor mainLoop() {
        return loop;
    }

    /** Takes part in a run until it ends or {@code stop} completes. The emulator's name is looked up at each try. */
    public void run(InetSocketAddress emulator, CompletableFuture<?> stop) {
        ExecutorService waiters = Executors.newCachedThreadPool(new DefaultThreadFactory("attach", true));
        names.stream()
                .map(name -> CompletableFuture.runAsync(() -> run(name, emulator, stop), waiters))
                .toList()
                .forEach(Waiting::resultOf);
    }

    /** The nodes of a process share one reading of the scenario, and one rehearsal. */
    private synchronized Scenario prepare(String text) {
        return byText.computeIfAbsent(text, unused -> {
            Scenario scenario = Scenarios.of(Yaml.parse(text, "the emulator's scenario"));
            WarmUp.run(loop, scenario);
            return scenario;
        });
    }

    private void run(String name, InetSocketAddress emulator, CompletableFuture<?> stop) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        String where = emulator.getHostString() + ":" + emulator.getPort();
        for (boolean first = true; !stop.isDone(); first = false) {
            if (takePart(name, new InetSocketAddress(emulator.getHostString(), emulator.getPort()), stop)) {
                return;
            }
            if (System.nanoTime() - deadline > 0) {
                throw new RunFailedException(
                        name + " found no emulator at " + where + " in " + PATIENCE.toMinutes() + " minutes");
            }
            if (first) {
                progress.println(name + " is waiting for the emulator at " + where);
            }
            Waiting.isDoneWithin(stop, RETRY_INTERVAL);
        }
    }

    /** Returns false if no emulator answered. */
    private boolean takePart(String name, InetSocketAddress emulator, CompletableFuture<?> stop) {
        if (emulator.isUnresolved()) {
            return false;
        }
        SocketChannel channel = Transport.newStream();
        EmulatorConnection connection = new EmulatorConnection(loop, channel, command, name, watcher);
        Control.install(channel, connection, true);
        loop.register(channel).awaitUninterruptibly();
        try {
            channel.config().setConnectTimeoutMillis(2000);
            if (!channel.connect(emulator).awaitUninterruptibly().isSuccess()) {
                return false;
            }

            Waiting.resultOf(CompletableFuture.anyOf(connection.welcome(), stop));
            EmulatorConnection.Welcome welcome =
                    connection.welcome().getNow(Optional.empty()).orElse(null);
            if (welcome == null) {
                return false;
            }
            Scenario scenario = RunKeys.give(prepare(welcome.scenario()), welcome.node(), welcome.keyFile());
            loop.execute(() -> connection.ready(scenario, welcome));
            Waiting.resultOf(CompletableFuture.anyOf(connection.ended(), stop));
            return true;
        } finally {
            loop.submit(connection::sendTrace).awaitUninterruptibly();
            channel.close().awaitUninterruptibly();
        }
    }
}
