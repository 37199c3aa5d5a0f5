package mcptt.testbed.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mcptt.testbed.realtime.Waiting;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Setting;

/** Runs every trial of an experiment in virtual time, several at once. */
public final class Sweep {
    private static final int MOST_TRIALS = 100_000;

    private final String name;
    private final List<Axis> axes;
    private final List<Trial> trials = new ArrayList<>();

    /** Plans the trials, and checks the scenario of each combination before any runs. Seeds count on from its own. */
    public Sweep(Setting settings, List<Axis> axes, int seeds) {
        if (axes.stream().mapToDouble(axis -> axis.values().size()).reduce(seeds, (a, b) -> a * b) > MOST_TRIALS
                || seeds < 1) {
            throw new BadInputException("expected from 1 to " + MOST_TRIALS + " runs in all");
        }
        if (axes.stream().map(Axis::key).distinct().count() < axes.size()) {
            throw new BadInputException("--vary: expected each key once");
        }
        this.axes = axes;
        plan(settings, List.of(), seeds);
        this.name = trials.get(0).scenario().name();
    }

    public String name() {
        return name;
    }

    /** Runs what the folder does not have yet, writes the results so far, and returns whether that is all of them. */
    public boolean run(Path folder, int jobs, BooleanSupplier stopRequested, PrintStream out, PrintStream progress) {
        Path runs = folder.resolve("runs");
        try {
            Files.createDirectories(runs);
        } catch (IOException e) {
            throw BadInputException.of("cannot write results to " + folder, e);
        }
        AtomicInteger done = new AtomicInteger();
        AtomicInteger kept = new AtomicInteger();
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        Findings findings = new Findings(name, axes, trials.size());
        try {
            List<CompletableFuture<Optional<JsonNode>>> results = trials.stream()
                    .map(trial -> CompletableFuture.supplyAsync(
                            () -> {
                                Optional<JsonNode> kpis = trial.kpis(runs, stopRequested, kept::incrementAndGet);
                                kpis.ifPresent(unused ->
                                        progress.println(done.incrementAndGet() + " of " + trials.size() + " runs"));
                                return kpis;
                            },
                            pool))
                    .toList();
            for (int i = 0; i < trials.size(); i++) {
                Trial trial = trials.get(i);
                Waiting.resultOf(results.get(i)).ifPresent(kpis -> findings.add(trial, kpis));
            }
        } finally {
            pool.shutdownNow();
        }
        findings.write(folder);
        out.println(done + " of " + trials.size() + " runs are done, " + kept + " of them from before."
                + (done.get() < trials.size() ? " The same command goes on from here." : ""));
        out.println("Report: " + folder.resolve(Findings.REPORT));
        return done.get() == trials.size();
    }

    private void plan(Setting settings, List<String> chosen, int seeds) {
        if (chosen.size() == axes.size()) {
            Scenario scenario = Scenarios.of(settings);
            Clips.load(scenario);
            LongStream.range(0, seeds)
                    .forEach(offset ->
                            trials.add(new Trial(chosen, scenario.seed().value() + offset, settings)));
            return;
        }
        Axis axis = axes.get(chosen.size());
        for (String value : axis.values()) {
            plan(
                    axis.at(value).applyTo(settings),
                    Stream.concat(chosen.stream(), Stream.of(value)).toList(),
                    seeds);
        }
    }
}
