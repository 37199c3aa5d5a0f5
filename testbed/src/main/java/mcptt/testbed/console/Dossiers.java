package mcptt.testbed.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mcptt.core.net.Latest;
import mcptt.core.time.Clock;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.results.Watcher;

/** The latest that the result files say of each node. */
final class Dossiers implements Watcher {
    private static final int RUNGS_KEPT = 14;
    private static final int MOST_MACHINES = 64;
    private static final long FORWARDING_NANOS = 2 * Clock.SECOND;

    private static final class Dossier {
        final Map<String, String> states = new Latest<>(MOST_MACHINES);
        final Map<String, String> routes = new TreeMap<>();
        final Deque<ObjectNode> ladder = new ArrayDeque<>();
        String cell = "";
        String relay = "";
        long forwardingUntil;
    }

    private final Map<String, Dossier> byNode = new HashMap<>();

    @Override
    public void wrote(ResultFile table, long nanos, Map<String, String> row) {
        UnaryOperator<String> cell = column -> row.getOrDefault(column, "");
        switch (table) {
            case STATES -> changed(cell.apply("node"), cell.apply("machine"), cell.apply("to"));
            case CELLS -> of(cell.apply("ue")).cell = cell.apply("cell");
            case RELAYS -> of(cell.apply("ue")).relay = cell.apply("relay");
            case ROUTES -> of(cell.apply("ue")).routes.put(cell.apply("to"), cell.apply("path"));
            case FORWARDING ->
                of(cell.apply("ue")).forwardingUntil =
                        cell.apply("forwarded").equals("0") ? 0 : nanos + FORWARDING_NANOS;
            case JOURNEYS -> {
                ObjectNode rung = JsonNodeFactory.instance.objectNode().put("at", Picture.seconds(nanos));
                Stream.of("from", "to", "message", "loss").forEach(column -> rung.put(column, cell.apply(column)));
                for (String end : List.of("from", "to")) {
                    Deque<ObjectNode> ladder = of(cell.apply(end)).ladder;
                    ladder.add(rung);
                    if (ladder.size() > RUNGS_KEPT) {
                        ladder.remove();
                    }
                }
            }
            default -> {}
        }
    }

    /** A flat battery or a killed process shows only here. */
    boolean isOn(String ue) {
        return !of(ue).states.containsValue("off");
    }

    void addSummary(String ue, ObjectNode summary, long nanos) {
        Dossier own = of(ue);
        summary.put("cell", own.cell).put("relay", own.relay).put("forwarding", nanos < own.forwardingUntil);
        ArrayNode routes = summary.putArray("routes");
        own.routes.values().stream().filter(path -> !path.isEmpty()).forEach(routes::add);
    }

    void addDetail(String ue, ObjectNode detail) {
        new TreeMap<>(of(ue).states).forEach(detail.putObject("states")::put);
        detail.putArray("ladder").addAll(of(ue).ladder);
    }

    /** A UE that is switched off or on has forgotten everything. */
    private void changed(String node, String machine, String state) {
        if (machine.equals("power") || machine.equals("process")) {
            byNode.remove(node);
        }
        of(node).states.put(machine, state);
    }

    private Dossier of(String node) {
        return byNode.computeIfAbsent(node, unused -> new Dossier());
    }
}
