package mcptt.testbed.study.cells;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import mcptt.core.radio.Decibels;
import mcptt.emulator.propagation.Hata;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.propagation.Shadow;

/** One user's place and what they measure there, a second at a time. */
final class Radio {
    /** Transmit power and both antennas' gains, less the cable's loss and the body's: the paper's (3). */
    private static final double BUDGET_DBM = 50 + 8 - 2 - 2 - 10;

    private static final double BUILDING_DB = 16.5;
    private static final double MEGAHERTZ = 415;
    private static final double SHADOWING_DB = 6;
    private static final double DECORRELATION_METRES = 100;
    private static final double NOISE_MILLIWATTS = Decibels.toLinear(-174 + 40);
    private static final int FRAMES_PER_MEASUREMENT = 9;

    private final Area area;
    private final List<Area.Mast> masts;
    private final Hata model;
    private final RandomGenerator random;
    private final double speed;
    private final double[] shadows;
    private final double[] rssiDbm;
    private Position position;
    private double east;
    private double north;

    /** Of every ten users, three are indoors and still, four drive at 50 km/h, and three walk at 3 km/h. */
    Radio(Area area, List<Area.Mast> masts, RandomGenerator random) {
        this.area = area;
        this.masts = masts;
        this.model = new Hata(area.terrain, SHADOWING_DB);
        this.random = random;
        double kind = random.nextDouble();
        this.speed = (kind < 0.3 ? 0 : kind < 0.7 ? 50 : 3) / 3.6;
        this.position = new Position(area.width * random.nextDouble(), area.height * random.nextDouble(), 1.5);
        double bearing = 2 * Math.PI * random.nextDouble();
        this.east = speed * StrictMath.cos(bearing);
        this.north = speed * StrictMath.sin(bearing);
        this.shadows = masts.stream().mapToDouble(mast -> random.nextGaussian()).toArray();
        this.rssiDbm = new double[masts.size()];
        measure();
    }

    boolean moves() {
        return speed > 0;
    }

    double rssiDbm(int cell) {
        return rssiDbm[cell];
    }

    double metresTo(int cell) {
        return position.groundDistanceTo(masts.get(cell).position());
    }

    /** (6). */
    double sinr(int cell) {
        double against = NOISE_MILLIWATTS;
        for (int other = 0; other < masts.size(); other++) {
            against += other != cell
                            && masts.get(other).frequency() == masts.get(cell).frequency()
                    ? Decibels.toLinear(rssiDbm[other])
                    : 0;
        }
        return Decibels.toLinear(rssiDbm[cell]) / against;
    }

    /** Goes straight on, and turns back at the area's edges. */
    void step() {
        if (moves()) {
            east = position.x() + east < 0 || position.x() + east > area.width ? -east : east;
            north = position.y() + north < 0 || position.y() + north > area.height ? -north : north;
            position = position.movedTo(position.x() + east, position.y() + north);
            double kept = StrictMath.exp(-speed / DECORRELATION_METRES);
            Arrays.setAll(shadows, cell -> kept * shadows[cell] + Math.sqrt(1 - kept * kept) * random.nextGaussian());
            measure();
        }
    }

    private void measure() {
        Arrays.setAll(
                rssiDbm,
                cell -> BUDGET_DBM
                        - model.lossDb(masts.get(cell).position(), position, MEGAHERTZ, new Shadow(shadows[cell], 0))
                        + (moves() ? fadeDb() : -BUILDING_DB));
    }

    private double fadeDb() {
        double sum = 0;
        for (int frame = 0; frame < FRAMES_PER_MEASUREMENT; frame++) {
            sum += random.nextExponential();
        }
        return Decibels.of(sum / FRAMES_PER_MEASUREMENT);
    }
}
