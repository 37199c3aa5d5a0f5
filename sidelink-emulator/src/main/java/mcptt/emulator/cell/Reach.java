package mcptt.emulator.cell;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mcptt.core.radio.Decibels;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.propagation.Shadow;
import mcptt.emulator.propagation.Shadowing;
import mcptt.emulator.station.Station;

/** Which cells work, and how strong each is where a UE stands. */
public final class Reach {
    static final int NO_CELL = -1;

    /** A cell's power is spread over 50 resource blocks of 12 subcarriers. */
    private static final double SUBCARRIERS_DB = Decibels.of(600);

    private record Survey(Antenna at, double[] rsrpDbm) {}

    private final List<Cell> cells;
    private final CellSettings settings;
    private final Propagation propagation;
    private final Shadowing shadowing;
    private final BitSet failed = new BitSet();
    private final Map<Station, Survey> surveys = new HashMap<>();

    public Reach(List<Cell> cells, CellSettings settings, Propagation propagation, Shadowing shadowing) {
        this.cells = cells;
        this.settings = settings;
        this.propagation = propagation;
        this.shadowing = shadowing;
    }

    List<Cell> cells() {
        return cells;
    }

    void setFailed(String name, boolean isFailed) {
        IntStream.range(0, cells.size())
                .filter(cell -> cells.get(cell).antenna().name().equals(name))
                .forEach(cell -> failed.set(cell, isFailed));
    }

    @SuppressWarnings("ReferenceEquality") // A station has a new antenna only when it has moved.
    double rsrpDbm(int cell, Station ue) {
        Survey survey = surveys.get(ue);
        if (survey == null || survey.at() != ue.antenna()) {
            survey = new Survey(
                    ue.antenna(),
                    cells.stream()
                            .mapToDouble(each -> rsrpDbm(each, ue.antenna()))
                            .toArray());
            surveys.put(ue, survey);
        }
        return failed.get(cell) ? Double.NEGATIVE_INFINITY : survey.rsrpDbm()[cell];
    }

    boolean covers(int cell, Station ue) {
        return cell != NO_CELL && rsrpDbm(cell, ue) > settings.coverageDbm();
    }

    int strongest(Station ue) {
        int strongest = NO_CELL;
        for (int cell = 0; cell < cells.size(); cell++) {
            strongest = strongest == NO_CELL || rsrpDbm(cell, ue) > rsrpDbm(strongest, ue) ? cell : strongest;
        }
        return strongest;
    }

    private double rsrpDbm(Cell cell, Antenna ue) {
        Shadow shadow = shadowing.between(cell.antenna(), ue);
        return cell.powerDbm()
                - SUBCARRIERS_DB
                - propagation.lossDb(cell.antenna().position(), ue.position(), settings.downlinkMegahertz(), shadow);
    }
}
