package mcptt.testbed.study.cells;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.client.cell.CellSelection;
import mcptt.core.call.Labels;
import mcptt.core.random.Seed;
import mcptt.testbed.study.Jobs;
import mcptt.testbed.study.StudyFiles;

/** Runs every algorithm on the same users and calls for half an hour, and writes the means over the runs. */
public record CellStudy(Area area, int runs, Seed seed) {
    private static final int MINUTES = 30;
    private static final List<String> HEADER =
            List.of("algorithm", "fairness", "measurements", "requests", "waiting_s", "reselections", "outage");
    private static final List<CellSelection> ALGORITHMS = Stream.of(CellSelection.Algorithm.values())
            .flatMap(algorithm -> (isLoadAware(algorithm) ? Stream.of(0.1, 0.5, 0.7) : Stream.of(1.0))
                    .map(weight -> new CellSelection(algorithm, weight, Traffic.SENSITIVITY_DBM)))
            .toList();

    private record Call(int user, int second, int seconds) {}

    /** Returns false if it was asked to stop. */
    public boolean run(StudyFiles files, BooleanSupplier stopRequested, PrintStream out, PrintStream err) {
        List<Jobs.Job<List<double[]>>> jobs = IntStream.range(0, runs)
                .<Jobs.Job<List<double[]>>>mapToObj(run -> progress -> runOnce(seed.of(run), progress))
                .toList();
        Optional<List<List<double[]>>> results = Jobs.runAll(jobs, 20_000_000, stopRequested, err);
        results.ifPresent(all -> write(all, files, out));
        return results.isPresent();
    }

    private List<double[]> runOnce(Seed run, DoubleConsumer progress) {
        List<Area.Mast> masts = area.masts();
        List<Radio> radios = IntStream.range(0, area.users)
                .mapToObj(user -> new Radio(area, masts, run.of("radio").of(user).stream()))
                .toList();
        List<Traffic> systems = ALGORITHMS.stream()
                .map(selection -> new Traffic(selection, area, radios))
                .toList();
        for (int minute = 0; minute < MINUTES; minute++) {
            Map<Integer, List<Call>> calls =
                    callsOf(run.of("calls").of(minute)).collect(Collectors.groupingBy(Call::second));
            for (int second = 0; second < Traffic.MINUTE; second++) {
                radios.forEach(Radio::step);
                for (Traffic system : systems) {
                    calls.getOrDefault(second, List.of()).forEach(call -> system.call(call.user, call.seconds));
                    system.step();
                }
            }
            progress.accept((minute + 1.0) / MINUTES);
        }
        return systems.stream().map(Traffic::figures).toList();
    }

    /** In each group a share of the users call, at uniform times and for 5 to 15 s. */
    private Stream<Call> callsOf(Seed minute) {
        return IntStream.range(0, area.groups)
                .boxed()
                .flatMap(group -> IntStream.iterate(group, user -> user < area.users, user -> user + area.groups)
                        .boxed()
                        .sorted(Comparator.comparingDouble(
                                user -> minute.of(user).uniform()))
                        .limit(Math.round(area.callingShare * area.users / area.groups))
                        .map(user -> new Call(
                                user,
                                minute.of(user).of("time").below(Traffic.MINUTE),
                                5 + minute.of(user).of("length").below(11))));
    }

    private void write(List<List<double[]>> results, StudyFiles files, PrintStream out) {
        List<List<String>> table = new ArrayList<>(List.of(HEADER));
        for (int i = 0; i < ALGORITHMS.size(); i++) {
            CellSelection selection = ALGORITHMS.get(i);
            int index = i;
            table.add(Stream.concat(
                            Stream.of(Labels.of(selection.algorithm())
                                    + (isLoadAware(selection.algorithm()) ? "-" + selection.weight() : "")),
                            IntStream.range(0, HEADER.size() - 1)
                                    .mapToObj(figure -> StudyFiles.mean(
                                            results.stream().mapToDouble(run -> run.get(index)[figure]))))
                    .toList());
        }
        ObjectNode content = JsonNodeFactory.instance
                .objectNode()
                .put("area", Labels.of(area))
                .put("runs", runs)
                .put("users", area.users)
                .put("width", area.width)
                .put("height", area.height);
        ArrayNode masts = content.putArray("masts");
        area.masts()
                .forEach(mast -> masts.addObject()
                        .put("x", mast.position().x())
                        .put("y", mast.position().y())
                        .put("frequency", mast.frequency()));
        files.write(table, "cells", content, out);
    }

    private static boolean isLoadAware(CellSelection.Algorithm algorithm) {
        return algorithm == CellSelection.Algorithm.FULL || algorithm == CellSelection.Algorithm.REDUCED;
    }
}
