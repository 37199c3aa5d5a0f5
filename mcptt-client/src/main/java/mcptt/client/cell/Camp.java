package mcptt.client.cell;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import mcptt.core.machine.Context;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.CellBroadcast;
import mcptt.core.radio.Decibels;
import mcptt.core.radio.Frame;
import mcptt.core.time.Clock;

/** Keeps a UE on a cell, by the broadcasts that it hears. Its address stays when it moves to another, and so do its calls. */
public final class Camp {
    /** The power of a whole 10 MHz carrier over that of one subcarrier. */
    public static final double RSSI_OVER_RSRP_DB = Decibels.of(600);

    /** The thermal noise of that carrier. */
    private static final double NOISE_DBM = -174 + 69.5;

    /** Cells broadcast together, and a round is over after this long. */
    private static final Duration ROUND = Duration.ofMillis(20);

    /** A signal below {@code weakDbm} counts towards selecting again. Like the selection's sensitivity, it is an RSSI. */
    public record Settings(CellSelection selection, double weakDbm, double noiseFigureDb) {}

    public interface Listener {
        /** How far the UE is from a place. */
        double metresTo(double x, double y);

        boolean isCalling();

        void covered();

        void lost();

        void selected(int cell);
    }

    private enum State implements StateName {
        OUT_OF_COVERAGE,
        IN_COVERAGE;

        @Override
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private record Heard(int cell, double rssiDbm, CellBroadcast broadcast) {}

    private static final Signal ROUND_OVER = Signal.named("cell broadcast");
    private static final Signal SILENCE = Signal.named("three broadcasts missed");

    private final Clock clock;
    private final Settings settings;
    private final Listener listener;
    private final Machine<State> machine;
    private final Map<Integer, Heard> round = new TreeMap<>();
    private final WeakSignal weakSignal = new WeakSignal();
    private int serving = -1;
    private double strongestDbm = Double.NEGATIVE_INFINITY;
    private long roundNanos;

    public Camp(Context context, Settings settings, Listener listener) {
        this.clock = context.clock();
        this.settings = settings;
        this.listener = listener;
        this.machine = new Machine<>(context, "coverage", State.OUT_OF_COVERAGE);
        machine.in(State.OUT_OF_COVERAGE).on(ROUND_OVER, () -> {
            if (hasUsableCell()) {
                select();
                machine.enter(State.IN_COVERAGE);
                listener.covered();
            }
        });
        machine.in(State.IN_COVERAGE).on(ROUND_OVER, () -> {
            Heard own = round.get(serving);
            if (hasUsableCell()
                    && (own == null || !isUsable(own) || weakSignal.isPersistent(own.rssiDbm < settings.weakDbm))) {
                select();
            }
        });
        machine.in(State.IN_COVERAGE).on(SILENCE, () -> {
            serving = -1;
            machine.enter(State.OUT_OF_COVERAGE);
            listener.lost();
        });
    }

    public void receive(Frame frame) throws MalformedException {
        Heard heard =
                new Heard(frame.source(), frame.signalDbm() + RSSI_OVER_RSRP_DB, CellBroadcast.decode(frame.payload()));
        if (!machine.isRunning(ROUND_OVER)) {
            round.clear();
            strongestDbm = Double.NEGATIVE_INFINITY;
            roundNanos = clock.nanos();
            machine.start(ROUND_OVER, ROUND);
        }
        round.put(heard.cell, heard);
        strongestDbm = Math.max(strongestDbm, frame.signalDbm());
        if (isUsable(heard)) {
            machine.start(SILENCE, CellBroadcast.PATIENCE);
        }
    }

    public boolean isCovered() {
        return machine.isIn(State.IN_COVERAGE);
    }

    /** The RSRP of the strongest cell, usable or not, or negative infinity if none is heard. */
    public double strongestDbm() {
        return clock.nanos() - roundNanos > CellBroadcast.PATIENCE.toNanos() ? Double.NEGATIVE_INFINITY : strongestDbm;
    }

    private boolean hasUsableCell() {
        return round.values().stream().anyMatch(this::isUsable);
    }

    private boolean isUsable(Heard cell) {
        return cell.rssiDbm > settings.selection.sensitivityDbm();
    }

    private void select() {
        int chosen = settings.selection
                .choose(round.values().stream().map(this::candidate).toList(), listener.isCalling())
                .cell();
        if (chosen != serving) {
            serving = chosen;
            listener.selected(chosen);
        }
    }

    private Candidate candidate(Heard heard) {
        CellBroadcast cell = heard.broadcast;
        double against = round.values().stream()
                .filter(other -> other.cell != heard.cell && other.broadcast.carrier() == cell.carrier())
                .mapToDouble(other -> Decibels.toLinear(other.rssiDbm))
                .reduce(Decibels.toLinear(NOISE_DBM + settings.noiseFigureDb), Double::sum);
        // A UE that is talking holds a channel of its own cell.
        boolean free = cell.hasFreeChannel() || (heard.cell == serving && listener.isCalling());
        return new Candidate(
                heard.cell,
                listener.metresTo(cell.x(), cell.y()),
                heard.rssiDbm,
                Decibels.toLinear(heard.rssiDbm) / against,
                Scores.ofLoad(cell.load()),
                free);
    }
}
