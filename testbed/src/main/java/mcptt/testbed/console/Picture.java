package mcptt.testbed.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import mcptt.emulator.station.Station;
import mcptt.testbed.report.Survey;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.results.Watcher;
import mcptt.testbed.scenario.Scenario;

/** The state of a run, whole at each asking. A browser that was away or slow has therefore nothing to catch up on. */
final class Picture {
    private final Scenario scenario;
    private final LiveRun run;
    private final Survey survey;
    private final Floors floors = new Floors();
    private final Figures figures = new Figures();
    private final Dossiers dossiers = new Dossiers();
    private final List<Scenario.CellStep> cellSteps;

    Picture(Scenario scenario, LiveRun run) {
        this.scenario = scenario;
        this.run = run;
        this.survey = new Survey(scenario);
        this.cellSteps =
                new ArrayList<>(scenario.steps(Scenario.CellStep.class, 0).toList());
    }

    static double seconds(long nanos) {
        return Math.round(nanos / 1000.0) / 1e6;
    }

    /** The survey keeps up with the run, since catching up on hours would hold the loop. */
    List<Watcher> watchers() {
        return List.of(floors, figures, dossiers, new Watcher() {
            @Override
            public void wrote(ResultFile table, long nanos, Map<String, String> row) {
                survey.advanceTo(run.nanos().orElse(0));
            }
        });
    }

    void add(Scenario.Step step) {
        survey.add(step);
        if (step instanceof Scenario.CellStep cell) {
            cellSteps.add(cell);
        }
    }

    /** With more about one node, if one is selected. */
    JsonNode now(Optional<Integer> selected) {
        long nanos = run.nanos().orElse(0);
        survey.advanceTo(nanos);
        ObjectNode state = JsonNodeFactory.instance
                .objectNode()
                .put("time_s", seconds(nanos))
                .put(
                        "phase",
                        run.nanos().isEmpty()
                                ? "starting"
                                : nanos < scenario.duration().toNanos() ? "running" : "ended");
        addUes(state.putArray("ues"), nanos);
        addLinks(state.putArray("links"));
        addFailedCells(state.putArray("failed_cells"), nanos);
        floors.addTo(state, nanos);
        figures.addTo(state);
        RunFacts.Lateness lateness = run.lateness();
        state.putObject("lateness_ms")
                .put("p50", lateness.p50())
                .put("p99", lateness.p99())
                .put("max", lateness.max());
        selected.ifPresent(
                node -> addDetail(state.putObject("selected"), survey.ues().get(node - 1)));
        return state;
    }

    private void addUes(ArrayNode ues, long nanos) {
        for (Station ue : survey.ues()) {
            ObjectNode summary = ues.addObject().put("name", ue.name()).put("on", isOn(ue));
            summary.putArray("at")
                    .add(Math.round(10 * ue.position().x()) / 10.0)
                    .add(Math.round(10 * ue.position().y()) / 10.0);
            dossiers.addSummary(ue.name(), summary, nanos);
        }
    }

    private void addLinks(ArrayNode links) {
        for (Survey.Link link : survey.links()) {
            Station a = survey.ues().get(link.a() - 1);
            Station b = survey.ues().get(link.b() - 1);
            if (isOn(a) && isOn(b)) {
                addSinr(links.addObject().put("a", a.name()).put("b", b.name()), a, b, link.sinrDb());
            }
        }
    }

    private void addFailedCells(ArrayNode failed, long nanos) {
        Map<String, Boolean> byCell = new TreeMap<>();
        cellSteps.stream()
                .filter(step -> step.at().toNanos() <= nanos)
                .sorted(Comparator.comparing(Scenario.CellStep::at))
                .forEach(step -> byCell.put(step.cell(), step.failed()));
        byCell.entrySet().stream().filter(Map.Entry::getValue).forEach(cell -> failed.add(cell.getKey()));
    }

    private void addDetail(ObjectNode detail, Station ue) {
        dossiers.addDetail(ue.name(), detail.put("name", ue.name()));
        floors.addNewsOf(ue.name(), detail.putArray("news"));
        ArrayNode neighbours = detail.putArray("neighbours");
        survey.reachOf(ue).forEach((other, sinrDb) -> {
            if (isOn(ue) && isOn(other)) {
                addSinr(neighbours.addObject().put("name", other.name()), ue, other, sinrDb);
            }
        });
    }

    /** What traffic has just shown goes before what the model expects. */
    private void addSinr(ObjectNode link, Station a, Station b, double expectedDb) {
        OptionalDouble measured = DoubleStream.concat(
                        run.measuredSinrDb(a.address(), b.address()).stream(),
                        run.measuredSinrDb(b.address(), a.address()).stream())
                .min();
        link.put("sinr_db", Math.round(measured.orElse(expectedDb))).put("measured", measured.isPresent());
    }

    private boolean isOn(Station ue) {
        return ue.isOn() && dossiers.isOn(ue.name());
    }
}
