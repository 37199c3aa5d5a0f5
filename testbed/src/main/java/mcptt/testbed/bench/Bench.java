package mcptt.testbed.bench;

import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import mcptt.core.net.Addresses;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.settings.Assignment;

/** What every row of the benchmark is given. */
public record Bench(int rounds, Path folder, PrintStream out, CompletableFuture<?> stop) {
    public enum Row {
        FAN_OUT,
        CROWD,
        SET_UP,
        VIRTUAL,
        SCALE,
        REAL_TIME,
        START,
        SOAK
    }

    public void measure(Row row, Duration soak) {
        ServerRows server = new ServerRows(this);
        RunRows runs = new RunRows(this);
        switch (row) {
            case FAN_OUT -> server.fanOut();
            case CROWD -> server.crowd();
            case SET_UP -> server.setUp();
            case VIRTUAL -> runs.virtual();
            case SCALE -> runs.scale();
            case REAL_TIME -> runs.realTime();
            case START -> runs.start();
            case SOAK -> server.soak(soak);
        }
    }

    /** Aims a load at a server that is already running. */
    public void load(
            Population population,
            InetSocketAddress server,
            InetAddress local,
            List<Assignment> settings,
            Duration length) {
        try (Load load = new Load(population, stop)) {
            load.register(server, local, settings);
            card().heading(population.users() + " participants in " + population.groups() + " groups, at "
                    + Addresses.text(server));
            card().figure("last member invited", new Samples(List.of(load.call().toNanos() / 1e6)), "ms");
            new ServerRows(this).takeTurns(load, length);
            load.leave();
        }
    }

    Scorecard card() {
        return new Scorecard(out);
    }

    void repeat(Runnable round) {
        for (int done = 0; done < rounds; done++) {
            if (stop.isDone()) {
                throw new CancellationException();
            }
            round.run();
        }
    }

    String write(String name, String text) {
        Conclusion.write(folder.resolve(name), text);
        return folder.resolve(name).toString();
    }
}
