package mcptt.emulator.station;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.time.Clock;
import mcptt.emulator.movement.Movement;
import org.jspecify.annotations.Nullable;

/** Moves the UEs, and knows which are within the horizon of which. */
public final class Ground {
    /** At 100 km/h a UE goes 2.8 m in this time. */
    private static final Duration STEP = Duration.ofMillis(100);

    private final Clock clock;
    private final List<Station> ues;
    private final List<Station> moving;
    private final double horizonMetres;
    private final Map<Station, List<Station>> near = new HashMap<>();
    private @Nullable Grid<Station> grid;

    public Ground(Clock clock, List<Station> ues, double horizonMetres) {
        this.clock = clock;
        this.ues = ues;
        this.moving = ues.stream()
                .filter(ue -> !(ue.handset().movement() instanceof Movement.Still))
                .toList();
        this.horizonMetres = horizonMetres;
        if (!moving.isEmpty()) {
            clock.at(STEP.toNanos(), this::step);
        }
    }

    /** Puts a UE somewhere at once. It stays there. */
    public void put(Station ue, double x, double y) {
        ue.stayAt(ue.position().movedTo(x, y));
        forget();
    }

    public boolean areNear(Station a, Station b) {
        return a.position().groundDistanceTo(b.position()) <= horizonMetres;
    }

    /** The other UEs within the horizon. It is the same list until somebody moves. */
    public List<Station> near(Station ue) {
        List<Station> others = near.get(ue);
        if (others == null) {
            grid = grid != null ? grid : new Grid<>(ues, Station::position, horizonMetres);
            others = grid.near(ue);
            near.put(ue, others);
        }
        return others;
    }

    private void step() {
        boolean changed = false;
        for (Station ue : moving) {
            changed |= ue.locate(clock.nanos());
        }
        if (changed) {
            forget();
        }
        clock.after(STEP, this::step);
    }

    private void forget() {
        grid = null;
        near.clear();
    }
}
