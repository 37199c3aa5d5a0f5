package mcptt.testbed.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.emulator.Emulator;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.station.Station;
import mcptt.testbed.node.Nodes;
import mcptt.testbed.scenario.Scenario;

/**
 * Where the UEs are and which reach each other, for a map. It has an emulator of its own that carries no traffic, and
 * so takes no time from a run's.
 */
public final class Survey {
    private static final int LINKS_PER_UE = 6;

    /** A voice grant spreads a UE's power over four resource blocks. */
    private static final double VOICE_SPREAD_DB = 6;

    /** The SINR at which such a grant loses 1%. */
    private static final double LEAST_SINR_DB = -5.5 + 0.8;

    /** Two nodes, and the mean SINR of voice between them when nobody else sends. */
    public record Link(int a, int b, double sinrDb) {}

    private final Scenario scenario;
    private final VirtualClock clock = new VirtualClock();
    private final Emulator emulator;
    private final List<Station> ues;
    private List<Position> linkedAt = List.of();
    private List<Link> links = List.of();

    public Survey(Scenario scenario) {
        this.scenario = scenario;
        this.emulator = Nodes.emulator(scenario, clock, (from, to, reason) -> {});
        this.ues = IntStream.rangeClosed(1, scenario.ues().size())
                .mapToObj(emulator::station)
                .toList();
        ues.forEach(ue -> ue.attach(frame -> {}));
        scenario.script().forEach(this::forgetLinksAt);
    }

    public void add(Scenario.Step step) {
        Nodes.impose(step, scenario, clock, emulator);
        forgetLinksAt(step);
    }

    public void advanceTo(long nanos) {
        clock.runUntil(nanos);
    }

    public List<Station> ues() {
        return ues;
    }

    /** Each UE's nearest links that can carry voice, by the worse of their two directions. */
    public List<Link> links() {
        List<Position> places = ues.stream().map(Station::position).toList();
        if (!places.equals(linkedAt)) {
            Map<List<Integer>, Double> sinrs = new LinkedHashMap<>();
            for (Station ue : ues.stream().filter(this::takesPart).toList()) {
                reachOf(ue).entrySet().stream()
                        .sorted(Comparator.comparingDouble(
                                link -> link.getKey().position().groundDistanceTo(ue.position())))
                        .limit(LINKS_PER_UE)
                        .forEach(link -> sinrs.merge(
                                Stream.of(ue, link.getKey())
                                        .map(Station::address)
                                        .sorted()
                                        .toList(),
                                link.getValue(),
                                Math::min));
            }
            links = sinrs.entrySet().stream()
                    .map(link -> new Link(link.getKey().get(0), link.getKey().get(1), link.getValue()))
                    .toList();
            linkedAt = places;
        }
        return links;
    }

    /** All the UEs that one's voice reaches, with its mean SINR there. */
    public Map<Station, Double> reachOf(Station ue) {
        Map<Station, Double> reached = takesPart(ue) ? emulator.reachOf(ue.address()) : new HashMap<>();
        reached.replaceAll((other, snrDb) -> snrDb - VOICE_SPREAD_DB);
        reached.entrySet().removeIf(link -> link.getValue() <= LEAST_SINR_DB || !takesPart(link.getKey()));
        return reached;
    }

    private boolean takesPart(Station ue) {
        return ue.isOn() && scenario.usesSidelink(scenario.ue(ue.address()));
    }

    private void forgetLinksAt(Scenario.Step step) {
        if (step instanceof Scenario.PowerStep || step instanceof Scenario.ReachStep) {
            clock.at(step.at().toNanos(), () -> linkedAt = List.of());
        }
    }
}
