package mcptt.emulator.propagation;

import static java.lang.StrictMath.log10;

import java.util.List;
import java.util.Optional;

/** The case study's mix of ITU-R P.1238 indoors and P.1411 outdoors, with a fixed loss for each outer wall. */
public record ItuR(List<Building> buildings) implements Propagation {
    private static final double WALL_DB = 7;
    private static final double LINE_OF_SIGHT_METRES = 200;
    private static final double INDOOR_SHADOWING_DB = 1.5;
    private static final double SHADOWING_DB = 1;

    @Override
    public double lossDb(Position a, Position b, double megahertz, Shadow shadow) {
        boolean bothIndoors = wallsAround(a) + wallsAround(b) == 2;
        return medianLossDb(a, b, megahertz) + (bothIndoors ? INDOOR_SHADOWING_DB : SHADOWING_DB) * shadow.normal();
    }

    double medianLossDb(Position a, Position b, double megahertz) {
        double metres = a.distanceTo(b);
        Optional<Building> building = Building.around(a, buildings);
        if (building.isPresent() && building.equals(Building.around(b, buildings))) {
            return 20 * log10(megahertz) + 22 * log10(metres) - 28;
        }
        double outdoors = metres < LINE_OF_SIGHT_METRES
                ? lineOfSight(metres, a.height() * b.height(), megahertz)
                : overRoofs(metres);
        return outdoors + WALL_DB * (wallsAround(a) + wallsAround(b));
    }

    /** P.1411: midway between its upper and lower bounds, on two slopes that meet at a breakpoint. */
    private static double lineOfSight(double metres, double heightsMultiplied, double megahertz) {
        double wavelength = 299.792458 / megahertz;
        double breakpoint = 4 * heightsMultiplied / wavelength;
        double atBreakpoint = Math.abs(20 * log10(wavelength * wavelength / (8 * Math.PI * heightsMultiplied)));
        return atBreakpoint + 10 + (metres <= breakpoint ? 22.5 : 40) * log10(metres / breakpoint);
    }

    /** P.1411, reduced for a 30 m mast over 20 m roofs at 763 MHz. */
    private static double overRoofs(double metres) {
        return 21.9 + 38 * log10(metres);
    }

    private int wallsAround(Position antenna) {
        return Building.around(antenna, buildings).isPresent() ? 1 : 0;
    }
}
