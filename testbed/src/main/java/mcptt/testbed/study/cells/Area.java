package mcptt.testbed.study.cells;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.emulator.propagation.Hata;
import mcptt.emulator.propagation.Position;

/** The paper's three scenarios. It gives no places for its cells; here they stand on a ring, perhaps around one more. */
public enum Area {
    URBAN(Hata.Terrain.URBAN, 15_000, 20_000, 7, 7_500, 400, 5, 0.25),
    SUBURBAN(Hata.Terrain.SUBURBAN, 24_000, 27_000, 5, 11_000, 200, 3, 0.21),
    RURAL(Hata.Terrain.RURAL, 66_000, 66_000, 3, 20_000, 100, 4, 0.32);

    record Mast(Position position, int frequency) {}

    final Hata.Terrain terrain;
    final double width;
    final double height;
    final int users;
    final int groups;

    /** The share of each group that calls in a minute. */
    final double callingShare;

    private final int cells;
    private final double ringMetres;

    Area(
            Hata.Terrain terrain,
            double width,
            double height,
            int cells,
            double ringMetres,
            int users,
            int groups,
            double callingShare) {
        this.terrain = terrain;
        this.width = width;
        this.height = height;
        this.cells = cells;
        this.ringMetres = ringMetres;
        this.users = users;
        this.groups = groups;
        this.callingShare = callingShare;
    }

    /** There are three frequencies. A cell in the middle has one to itself, and the ring takes turns with the rest. */
    List<Mast> masts() {
        boolean hasMiddle = cells > 3;
        int onRing = hasMiddle ? cells - 1 : cells;
        Position middle = new Position(width / 2, height / 2, 30);
        Stream<Mast> ring = IntStream.range(0, onRing).mapToObj(k -> {
            double bearing = Math.toRadians((onRing == 4 ? 45 : 90) + 360.0 * k / onRing);
            return new Mast(
                    middle.movedTo(
                            middle.x() + ringMetres * StrictMath.cos(bearing),
                            middle.y() + ringMetres * StrictMath.sin(bearing)),
                    hasMiddle ? 1 + k % 2 : k);
        });
        return Stream.concat(hasMiddle ? Stream.of(new Mast(middle, 0)) : Stream.empty(), ring)
                .toList();
    }
}
