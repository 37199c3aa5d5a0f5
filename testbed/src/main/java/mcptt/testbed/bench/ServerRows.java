package mcptt.testbed.bench;

import static java.util.Objects.requireNonNullElse;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import mcptt.testbed.realtime.RunFailedException;
import mcptt.testbed.settings.Resources;

/** The rows that put a load on {@code mcptt server}. */
record ServerRows(Bench bench) {
    private static final Duration TURN = Duration.ofSeconds(5);
    private static final Duration WARM_UP = Duration.ofSeconds(20);

    /** Until about the twelfth call, the compilers of the server and the load take half of two cores. */
    private static final int WARM_UP_CALLS = 15;

    void fanOut() {
        Scorecard card = bench.card();
        card.heading("fan-out: CPU for each delivered voice packet; 20 groups of 20, one talker each");
        Samples ours = new Samples();
        Samples peer = new Samples();
        Samples limit = new Samples();
        Optional<String> sendLoop = compileSendLoop();
        Population population = new Population(20, 20);
        try (Rtpengine relay = Program.isInstalled("rtpengine") ? new Rtpengine(20 * 19) : null) {
            underLoad(population, List.of(), (server, load) -> {
                load.call();
                load.talk(WARM_UP, WARM_UP);
                Optional.ofNullable(relay).ifPresent(other -> other.relay(Duration.ofSeconds(1)));
                bench.repeat(() -> {
                    long cpu = server.cpuNanos();
                    long heard = checked(load.talk(TURN, TURN)).voice().heard();
                    ours.add((double) (server.cpuNanos() - cpu) / 1000 / (double) heard);
                    Optional.ofNullable(relay).ifPresent(other -> peer.add(other.relay(TURN)));
                    sendLoop.ifPresent(path -> limit.add(Double.parseDouble(outputOf(List.of(path), "^[\\d.]+$"))));
                });
            });
        }
        card.figure("ours", ours, "us");
        compare(ours, "rtpengine", peer, 0.25, "rtpengine is not installed");
        compare(ours, "a bare sendmmsg loop", limit, 1.5, "it needs Linux and cc");
    }

    void crowd() {
        boolean pin = Program.isInstalled("taskset");
        bench.card()
                .heading("crowd: 5,000 participants in 250 groups, all talking; the server "
                        + (pin ? "on one core" : "on all cores, for want of taskset") + " with a heap of 512 MB");
        underLoad(new Population(250, 20), pin ? List.of("taskset", "-c", "0") : List.of(), (server, load) -> {
            load.call();
            load.talk(WARM_UP, TURN);
            takeTurns(load, Duration.ofSeconds(10));
            liveMegabytes(server)
                    .ifPresent(heap -> bench.card().against("live heap", new Samples(List.of(heap)), "MB", 512));
        });
    }

    void setUp() {
        bench.card().heading("set-up: a call of 500 members");
        Samples first = new Samples();
        Samples warm = new Samples();
        underLoad(new Population(1, 500), List.of(), (server, load) -> {
            first.add(load.call().toNanos() / 1e6);
            for (int call = 1; call < WARM_UP_CALLS; call++) {
                load.leave();
                load.call();
            }
            bench.repeat(() -> {
                load.leave();
                warm.add(load.call().toNanos() / 1e6);
            });
        });
        bench.card().against("last member invited", warm, "ms", 100);
        bench.card().figure("the same in the server's first call", first, "ms");
    }

    /** Each sample is taken between two rounds of calls. */
    void soak(Duration length) {
        bench.card().heading("soak: 20 groups of 20 call, talk and leave, again and again");
        bench.out().println("  minutes  calls  live heap MB  resident MB  threads  descriptors  lost %");
        underLoad(new Population(20, 20), List.of(), (server, load) -> {
            long start = System.nanoTime();
            int calls = 0;
            for (int sample = 1; sample <= 10; sample++) {
                double lost = 0;
                do {
                    load.call();
                    lost = Math.max(
                            lost,
                            checked(load.talk(TURN.multipliedBy(2), TURN))
                                    .voice()
                                    .lostPercent());
                    load.leave();
                    calls += 20;
                } while (System.nanoTime() - start < length.toNanos() / 10 * sample);
                bench.out()
                        .printf(
                                Locale.ROOT,
                                "  %7.1f  %5d  %12.1f  %11.0f  %7d  %11d  %6.3f%n",
                                (double) (System.nanoTime() - start) / 60e9,
                                calls,
                                liveMegabytes(server).orElse(Double.NaN),
                                server.megabytes("VmRSS").orElse(Double.NaN),
                                server.count("task"),
                                server.count("fd"),
                                lost);
            }
        });
    }

    void takeTurns(Load load, Duration length) {
        Samples access = new Samples();
        Samples lost = new Samples();
        Samples refused = new Samples();
        bench.repeat(() -> {
            Load.Talk talk = checked(load.talk(length, TURN));
            access.add((double) talk.accessMicros().getValueAtPercentile(99) / 1000);
            lost.add(talk.voice().lostPercent());
            refused.add((double) talk.refused());
        });
        bench.card().against("request to grant, 99th percentile", access, "ms", 20);
        bench.card().against("packets lost", lost, "%", 0.01);
        bench.card().figure("requests not granted", refused, "");
    }

    private static Load.Talk checked(Load.Talk talk) {
        if (talk.voice().wrong() > 0 || talk.voice().heard() == 0) {
            throw new RunFailedException(
                    "of " + talk.voice().due() + " packets due, " + talk.voice().heard() + " arrived, and "
                            + talk.voice().wrong() + " came altered, twice, out of order or to the wrong user");
        }
        return talk;
    }

    private void underLoad(Population population, List<String> prefix, BiConsumer<Program, Load> work) {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(Program.mcptt(
                "server",
                "--listen=127.0.0.1:0",
                "--config=" + bench.write("server.yaml", population.serverConfiguration())));
        String options = "-Xmx512m " + requireNonNullElse(System.getenv("MCPTT_JAVA_OPTIONS"), "");
        try (Program server = new Program(command, Map.of("MCPTT_JAVA_OPTIONS", options));
                Load load = new Load(population, bench.stop())) {
            InetAddress loopback = InetAddress.getLoopbackAddress();
            load.register(
                    new InetSocketAddress(loopback, Integer.parseInt(server.await("(?<=ready on 127.0.0.1:)\\d+"))),
                    loopback,
                    List.of());
            work.accept(server, load);
        }
    }

    private void compare(Samples ours, String name, Samples theirs, double most, String whyAbsent) {
        if (theirs.values().isEmpty()) {
            bench.card().absent(name, whyAbsent);
        } else {
            bench.card().figure(name, theirs, "us");
            bench.card().ratio("ours over that", ours.median() / theirs.median(), most);
        }
    }

    private Optional<String> compileSendLoop() {
        if (!Program.isInstalled("cc") || !System.getProperty("os.name").equals("Linux")) {
            return Optional.empty();
        }
        String program = bench.folder().resolve("sendmmsg").toString();
        Program.run(
                List.of("cc", "-O2", "-o", program, bench.write("sendmmsg.c", Resources.text("/bench/sendmmsg.c"))));
        return Optional.of(program);
    }

    /** After a full collection, by the JDK's jcmd. */
    private static OptionalDouble liveMegabytes(Program server) {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        return Files.isExecutable(jcmd)
                ? OptionalDouble.of(Double.parseDouble(outputOf(
                                        List.of(jcmd.toString(), String.valueOf(server.pid()), "GC.class_histogram"),
                                        "^Total .*")
                                .replaceFirst(".* ", ""))
                        / (1 << 20))
                : OptionalDouble.empty();
    }

    private static String outputOf(List<String> command, String regex) {
        try (Program program = new Program(command, Map.of())) {
            return program.await(regex);
        }
    }
}
