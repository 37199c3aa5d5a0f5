package mcptt.testbed.study.sos;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mcptt.core.call.Labels;
import mcptt.core.random.Seed;
import mcptt.emulator.propagation.Position;
import mcptt.relay.sos.SosSettings;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.study.Jobs;
import mcptt.testbed.study.StudyFiles;

/** Runs each protocol under each load, and writes the means over the runs. */
public record SosStudy(Setup setup, List<SosSettings.Protocol> protocols, List<Integer> loads, int runs, Seed seed) {
    private static final List<String> HEADER =
            List.of("protocol", "success_rate", "latency_s", "messages_per_ue", "energy_mj_per_ue");
    private static final List<ToDoubleFunction<SosRun.Outcome>> METRICS = List.of(
            SosRun.Outcome::successRate,
            SosRun.Outcome::latencySeconds,
            SosRun.Outcome::messagesPerUe,
            SosRun.Outcome::millijoulesPerUe);

    public enum Channel {
        /** Any number of messages are decoded at once. */
        IDEAL,
        /** After a call that is new to it, a phone hears nothing for the time of a transfer. */
        LIMITED,
        /** See {@link Collisions}. */
        COLLISIONS
    }

    /**
     * The city and its radio.
     *
     * @param randomCells how many cells to place at random, or nothing for the seven reference ones
     * @param intervalSeconds over which the calls are spread
     */
    public record Setup(
            int ues,
            double widthMetres,
            double heightMetres,
            OptionalInt randomCells,
            double rangeMetres,
            Channel channel,
            int subchannels,
            int intervalSeconds,
            int durationSeconds,
            int transferSeconds,
            int uplinkSeconds,
            int resends,
            int longestWaitSeconds,
            double delta,
            boolean earlyCancel,
            double sendMillijoules,
            double receiveMillijoules) {}

    private record Case(int calls, SosSettings.Protocol protocol) {}

    /** Returns false if it was asked to stop. */
    public boolean run(StudyFiles files, BooleanSupplier stopRequested, PrintStream out, PrintStream err) {
        List<Case> cases = loads.stream()
                .flatMap(calls -> protocols.stream().map(protocol -> new Case(calls, protocol)))
                .toList();
        List<Jobs.Job<SosRun.Outcome>> jobs = cases.stream()
                .flatMap(each -> IntStream.range(0, runs)
                        .<Jobs.Job<SosRun.Outcome>>mapToObj(run ->
                                progress -> new SosRun(setup, each.protocol, each.calls, seed.of(run)).run(progress)))
                .toList();
        // Each phone remembers up to five attempts of a tenth of the calls, in a table that may be a third full.
        long bytesEach = 100_000_000L + 6L * setup.ues() * Collections.max(loads);
        Optional<List<SosRun.Outcome>> outcomes = Jobs.runAll(jobs, bytesEach, stopRequested, err);
        outcomes.ifPresent(all -> write(cases, all, files, out));
        return outcomes.isPresent();
    }

    private void write(List<Case> cases, List<SosRun.Outcome> outcomes, StudyFiles files, PrintStream out) {
        int last = loads.get(loads.size() - 1);
        ObjectNode content = JsonNodeFactory.instance
                .objectNode()
                .put("ues", setup.ues())
                .put("runs", runs)
                .put("channel", Labels.of(setup.channel()))
                .put("calls", last)
                .put("width", setup.widthMetres())
                .put("height", setup.heightMetres())
                .put("range", setup.rangeMetres());
        ArrayNode curves = content.putArray("loads");
        ObjectNode lost = content.putObject("lost");
        List<List<String>> table = new ArrayList<>(List.of(HEADER));
        StringBuilder everyLoad = new StringBuilder("calls," + String.join(",", HEADER) + "\n");
        for (int i = 0; i < cases.size(); i++) {
            List<SosRun.Outcome> own = outcomes.subList(i * runs, (i + 1) * runs);
            List<String> row = new ArrayList<>(List.of(cases.get(i).protocol.toString()));
            METRICS.forEach(metric -> row.add(StudyFiles.mean(own.stream().mapToDouble(metric))));
            everyLoad
                    .append(cases.get(i).calls)
                    .append(',')
                    .append(String.join(",", row))
                    .append('\n');
            row.forEach(curves.addArray().add(cases.get(i).calls)::add);
            if (cases.get(i).calls == last) {
                table.add(row);
                addPlaces(lost.putArray(row.get(0)), own.get(0).lost());
            }
        }
        addPlaces(content.putArray("cells"), outcomes.get(0).cells());
        Conclusion.write(files.folder().resolve("loads.csv"), everyLoad.toString());
        files.write(table, "sos", content, out);
    }

    private static void addPlaces(ArrayNode list, List<Position> places) {
        places.forEach(place -> list.addObject().put("x", Math.round(place.x())).put("y", Math.round(place.y())));
    }
}
