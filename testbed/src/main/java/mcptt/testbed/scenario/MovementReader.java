package mcptt.testbed.scenario;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import mcptt.core.random.Seed;
import mcptt.emulator.movement.Movement;
import mcptt.emulator.movement.Walk;
import mcptt.emulator.propagation.Position;
import mcptt.testbed.settings.Setting;

/** Builds each UE's movement. */
final class MovementReader {
    private final Map<String, Setting> ues = new LinkedHashMap<>();
    private final Seed seed;

    MovementReader(Setting scenario) {
        scenario.get("ues").items().forEach(ue -> ues.put(ue.get("name").text(), ue));
        this.seed = new Seed(scenario.get("seed").longInteger()).of("movement");
    }

    Movement of(Setting ue) {
        return of(ue, new HashSet<>());
    }

    private Movement of(Setting ue, Set<String> followers) {
        Position start = WorldReader.position(ue);
        Setting movement = ue.find("movement").orElse(null);
        if (movement == null) {
            return new Movement.Still(start);
        }
        return switch (movement.get("model").text()) {
            case "follow" -> {
                Setting leader = needed(movement, "leader");
                if (!followers.add(ue.get("name").text())) {
                    throw leader.error("these UEs follow each other in a ring; expected one of them to lead");
                }
                yield new Movement.Following(
                        start, of(requireNonNull(ues.get(leader.oneOf(ues.keySet(), "UE"))), followers));
            }
            case "waypoints" ->
                walk(
                        start,
                        movement,
                        Walk.along(
                                needed(movement, "waypoints").items().stream()
                                        .map(WorldReader::pair)
                                        .map(at -> start.movedTo(at[0], at[1]))
                                        .toList(),
                                movement.get("loop").flag()));
            default -> {
                double[] x = WorldReader.pair(needed(movement, "area").get("x"));
                double[] y = WorldReader.pair(needed(movement, "area").get("y"));
                yield walk(
                        start,
                        movement,
                        Walk.atRandom(
                                start.movedTo(x[0], y[0]),
                                start.movedTo(x[1], y[1]),
                                seed.of(ue.get("name").text())));
            }
        };
    }

    private static Movement walk(Position start, Setting movement, LongFunction<Optional<Position>> stops) {
        return new Walk(
                start,
                movement.get("start").duration(),
                movement.get("speed").number(),
                movement.get("pause").duration(),
                stops);
    }

    private static Setting needed(Setting movement, String key) {
        return movement.find(key)
                .orElseThrow(() -> movement.error(
                        movement.get("model").text() + " expects the key '" + key + "', which is missing"));
    }
}
