package mcptt.emulator.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mcptt.emulator.propagation.Position;

/** Things on the ground, in squares, so that finding those near a place costs no more than there are. */
public final class Grid<T> {
    private record Square(long east, long north) {}

    private final double radiusMetres;
    private final Function<T, Position> placeOf;
    private final Map<Square, List<T>> squares = new HashMap<>();

    public Grid(List<T> things, Function<T, Position> placeOf, double radiusMetres) {
        this.radiusMetres = radiusMetres;
        this.placeOf = placeOf;
        things.forEach(thing -> squares.computeIfAbsent(squareOf(placeOf.apply(thing)), unused -> new ArrayList<>())
                .add(thing));
    }

    /** The others within the radius of a thing. */
    public List<T> near(T thing) {
        Position place = placeOf.apply(thing);
        Square own = squareOf(place);
        List<T> near = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            for (T other : squares.getOrDefault(new Square(own.east + i % 3 - 1, own.north + i / 3 - 1), List.of())) {
                if (other != thing && placeOf.apply(other).groundDistanceTo(place) <= radiusMetres) {
                    near.add(other);
                }
            }
        }
        return near;
    }

    private Square squareOf(Position place) {
        return new Square((long) Math.floor(place.x() / radiusMetres), (long) Math.floor(place.y() / radiusMetres));
    }
}
