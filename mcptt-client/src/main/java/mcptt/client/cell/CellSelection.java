package mcptt.client.cell;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * One way to choose among cells.
 *
 * @param weight of the signal in a cell's utility; the rest is its load's
 */
public record CellSelection(Algorithm algorithm, double weight, double sensitivityDbm) {
    public enum Algorithm {
        RSSI,
        SINR,
        FULL,
        REDUCED
    }

    /** The cell, and how many had to be measured to find it. */
    public record Choice(int cell, int measurements) {}

    private static final double GOOD_ENOUGH = 0.5;
    private static final Comparator<Candidate> BY_SIGNAL = Comparator.comparingDouble(Candidate::rssiDbm);

    /** Chooses one of at least one. If none is audible, it is the strongest. */
    public Choice choose(List<Candidate> cells, boolean calling) {
        Candidate strongest = Collections.max(cells, BY_SIGNAL);
        List<Candidate> audible = cells.stream()
                .filter(this::isAudible)
                .sorted(BY_SIGNAL.reversed())
                .toList();
        return switch (algorithm) {
            case RSSI -> new Choice(strongest.cell(), Math.max(1, audible.size())); // (2)
            case SINR ->
                new Choice(best(audible, Candidate::sinr).orElse(strongest).cell(), cells.size()); // (5)
            case FULL -> new Choice(fullSet(audible, calling).orElse(strongest).cell(), cells.size());
            case REDUCED ->
                reducedSet(cells, calling)
                        .orElseGet(() -> new Choice(
                                best(available(audible, calling), this::tabledUtility)
                                        .or(() -> best(audible, this::tabledUtility))
                                        .orElse(strongest)
                                        .cell(),
                                cells.size()));
        };
    }

    /** (7), (8), (11): the signal's score is its rank. */
    private Optional<Candidate> fullSet(List<Candidate> ranked, boolean calling) {
        return best(
                available(ranked, calling),
                cell -> utility((double) (ranked.size() - ranked.indexOf(cell)) / ranked.size(), cell));
    }

    /** (12): the nearest cell that is good enough. */
    private Optional<Choice> reducedSet(List<Candidate> cells, boolean calling) {
        List<Candidate> nearestFirst = cells.stream()
                .sorted(Comparator.comparingDouble(Candidate::metres))
                .toList();
        return available(nearestFirst, calling).stream()
                .filter(cell -> isAudible(cell) && tabledUtility(cell) > GOOD_ENOUGH)
                .findFirst()
                .map(cell -> new Choice(cell.cell(), nearestFirst.indexOf(cell) + 1));
    }

    private double tabledUtility(Candidate cell) {
        return utility(Scores.ofSignal(cell.rssiDbm()), cell);
    }

    private double utility(double signalScore, Candidate cell) {
        return weight * signalScore + (1 - weight) * (cell.hasFreeChannel() ? cell.loadScore() : 0);
    }

    private boolean isAudible(Candidate cell) {
        return cell.rssiDbm() >= sensitivityDbm;
    }

    private static List<Candidate> available(List<Candidate> cells, boolean calling) {
        return cells.stream().filter(cell -> !calling || cell.hasFreeChannel()).toList();
    }

    private static Optional<Candidate> best(List<Candidate> cells, ToDoubleFunction<Candidate> value) {
        return cells.stream().max(Comparator.comparingDouble(value).thenComparing(BY_SIGNAL));
    }
}
