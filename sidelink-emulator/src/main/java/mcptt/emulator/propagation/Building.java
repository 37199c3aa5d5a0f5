package mcptt.emulator.propagation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A building of one room and one storey, with walls along the axes, in metres. */
public record Building(double west, double east, double south, double north) {
    private static final double HIGHEST_INDOOR_ANTENNA = 10;

    /** The building that an antenna is in. A mast over a building's ground is not. */
    static Optional<Building> around(Position antenna, List<Building> buildings) {
        return buildings.stream().filter(building -> building.contains(antenna)).findFirst();
    }

    /** The point on the nearest wall. */
    Position nearestWall(Position inside) {
        return Stream.of(
                        new Position(west, inside.y(), inside.height()),
                        new Position(east, inside.y(), inside.height()),
                        new Position(inside.x(), south, inside.height()),
                        new Position(inside.x(), north, inside.height()))
                .min(Comparator.comparingDouble(inside::groundDistanceTo))
                .orElseThrow();
    }

    private boolean contains(Position antenna) {
        return antenna.x() >= west
                && antenna.x() <= east
                && antenna.y() >= south
                && antenna.y() <= north
                && antenna.height() <= HIGHEST_INDOOR_ANTENNA;
    }
}
