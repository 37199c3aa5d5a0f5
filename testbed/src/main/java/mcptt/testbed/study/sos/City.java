package mcptt.testbed.study.sos;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.random.Seed;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.station.Grid;

/** Phones that stand still, spread evenly over a rectangle, and the cells among them. */
final class City {
    /** The paper gives no places. These are the reference ones, as shares of the width and the height. */
    private static final double[][] SEVEN_CELLS = {
        {0.5, 0.5}, {1 / 6.0, 0.5}, {5 / 6.0, 0.5}, {0.25, 1 / 6.0}, {0.75, 1 / 6.0}, {0.25, 5 / 6.0}, {0.75, 5 / 6.0}
    };

    /** The paper's (8) for a mast of 100 m. Only ratios of signals matter, so its constant terms are left out. */
    static final double SLOPE_DB = 44.9 - 6.55 * 2;

    final List<Position> cells;
    final List<Position> phones;
    final int[][] neighbours;

    /** For each cell, the phones that it covers. */
    final int[][] covered;

    private final double range;

    City(SosStudy.Setup setup, Seed seed) {
        this.range = setup.rangeMetres();
        Function<Seed, Position> anywhere = draw -> new Position(
                setup.widthMetres() * draw.of("x").uniform(),
                setup.heightMetres() * draw.of("y").uniform(),
                0);
        this.cells = setup.randomCells().isPresent()
                ? IntStream.range(0, setup.randomCells().getAsInt())
                        .mapToObj(seed.of("cells")::of)
                        .map(anywhere)
                        .toList()
                : Stream.of(SEVEN_CELLS)
                        .map(at -> new Position(at[0] * setup.widthMetres(), at[1] * setup.heightMetres(), 0))
                        .toList();
        // In bands across the city, so that neighbours are near each other in memory too.
        this.phones = IntStream.range(0, setup.ues())
                .mapToObj(seed.of("phones")::of)
                .map(anywhere)
                .sorted(Comparator.comparingDouble((Position at) -> Math.floor(at.y() / range))
                        .thenComparingDouble(Position::x))
                .toList();
        List<Integer> all = IntStream.range(0, setup.ues()).boxed().toList();
        Grid<Integer> grid = new Grid<>(all, phones::get, range);
        this.neighbours = all.stream()
                .map(phone -> grid.near(phone).stream()
                        .mapToInt(Integer::intValue)
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        this.covered = cells.stream()
                .map(cell -> IntStream.range(0, setup.ues())
                        .filter(phone -> phones.get(phone).groundDistanceTo(cell) <= range)
                        .toArray())
                .toArray(int[][]::new);
    }

    int nearestCell(int phone) {
        return IntStream.range(0, cells.size())
                .boxed()
                .min(Comparator.comparingDouble(cell -> cells.get(cell).groundDistanceTo(phones.get(phone))))
                .orElseThrow();
    }

    /** Relative to the signal at a cell's edge. */
    double signalDb(Position from, int phone) {
        return -SLOPE_DB * StrictMath.log10(Math.max(1, from.groundDistanceTo(phones.get(phone))) / range);
    }
}
