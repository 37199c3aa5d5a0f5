package mcptt.testbed.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import mcptt.core.time.Clock;
import mcptt.testbed.realtime.EmulatorProcess;

/** The rows that time {@code mcptt run}, as a whole process. */
record RunRows(Bench bench) {
    /** NIST's ns-3 model, on a two-core cloud machine like the one in docs/performance.md. It is not run here. */
    private static final double NS3_CPU_SECONDS = 0.125 * 5000;

    void virtual() {
        bench.card().heading("virtual: three-teams for 5,000 s, with its result files");
        Samples cpu = new Samples();
        bench.repeat(() -> cpu.add(simulate("three-teams", 5000).cpuSeconds()));
        bench.card().figure("ours", cpu, "CPU s");
        bench.card().figure("NIST's ns-3 model, quoted and not run", new Samples(List.of(NS3_CPU_SECONDS)), "CPU s");
        bench.card().ratio("ours over that", cpu.median() / NS3_CPU_SECONDS, 0.01);
    }

    void scale() {
        bench.card()
                .heading(
                        "scale: 4 teams of 4 for 1,000 s in virtual time, then ten times the teams, and ten times as long");
        String few = bench.write("few.yaml", teams(4, 4, "{model: automatic}"));
        String many = bench.write("many.yaml", teams(40, 4, "{model: automatic}"));
        List<Program.Usage> base = new ArrayList<>();
        List<Program.Usage> wide = new ArrayList<>();
        List<Program.Usage> lasting = new ArrayList<>();
        bench.repeat(() -> {
            base.add(simulate(few, 1000));
            wide.add(simulate(many, 1000));
            lasting.add(simulate(few, 10_000));
        });
        Samples cpu = samples(base, Program.Usage::cpuSeconds);
        bench.card().figure("the base", cpu, "CPU s");
        bench.card()
                .against("ten times the UEs", samples(wide, usage -> usage.cpuSeconds() / cpu.median()), "times", 12);
        bench.card()
                .against(
                        "ten times the duration",
                        samples(lasting, usage -> usage.cpuSeconds() / cpu.median()),
                        "times",
                        12);
        if (base.stream().noneMatch(usage -> Double.isNaN(usage.peakMegabytes()))) {
            bench.card().figure("peak memory of the base", samples(base, Program.Usage::peakMegabytes), "MB");
            bench.card().figure("with ten times the duration", samples(lasting, Program.Usage::peakMegabytes), "MB");
        }
    }

    void realTime() {
        bench.card()
                .heading("real-time: 200 UEs in 20 groups that talk all the time, half of them off-network, for 30 s");
        String scenario = bench.write(
                "busy.yaml",
                teams(
                        20,
                        10,
                        "{model: orchestrated, start: 3s, hold: {mean: 5s}, gap: {mean: 300ms, deviation: 50ms}}"));
        Samples lateness = new Samples();
        bench.repeat(() -> {
            try (Program run = new Program(Program.mcptt("run", scenario, "--duration=30s", out()), Map.of())) {
                lateness.add(Double.parseDouble(run.await("^Host lateness.*").replaceFirst(".*p99 ([\\d.]+).*", "$1")));
                run.await("^Report");
            }
        });
        bench.card().against("host lateness, 99th percentile", lateness, "ms", 2);
    }

    void start() {
        bench.card().heading("start: from 'mcptt run' until the clock of three-teams starts");
        Samples seconds = new Samples();
        bench.repeat(() -> {
            long start = System.nanoTime();
            try (Program run = new Program(Program.mcptt("run", out()), Map.of())) {
                run.await("nodes are ready");
                seconds.add((double) (System.nanoTime() - start + EmulatorProcess.LEAD.toNanos()) / Clock.SECOND);
            }
        });
        bench.card().against("ours", seconds, "s", 10);
    }

    private Program.Usage simulate(String scenario, int seconds) {
        return Program.run(Program.mcptt("run", scenario, "--virtual-time", "--duration=" + seconds + "s", out()));
    }

    private String out() {
        return "--out=" + bench.folder().resolve("results");
    }

    private static Samples samples(List<Program.Usage> runs, ToDoubleFunction<Program.Usage> figure) {
        return new Samples(runs.stream().map(figure::applyAsDouble).toList());
    }

    /** Teams along a road, by turns on-network and off, each in reach of its neighbours. There is a cell for every two. */
    private static String teams(int count, int size, String pusher) {
        StringBuilder cells = new StringBuilder("radio: {propagation: {model: range, range: 400m}}\ncells:\n");
        StringBuilder groups = new StringBuilder("groups:\n");
        StringBuilder ues = new StringBuilder("ues:\n");
        for (int team = 0; team < count; team++) {
            if (team % 2 == 0) {
                cells.append("  - {name: cell-%s, at: [%s, 100]}\n".formatted(team, 150 * team));
            }
            groups.append("  - {name: team-%s, mode: %s, pusher: %s}\n"
                    .formatted(team, team % 2 == 0 ? "on-network" : "off-network", pusher));
            for (int member = 0; member < size; member++) {
                ues.append("  - {name: ue-%s-%s, at: [%s, %s], groups: [team-%1$s]}\n"
                        .formatted(team, member, 150 * team, 5 * member));
            }
        }
        return cells.append(groups).append(ues).toString();
    }
}
