package mcptt.client.cell;

import java.util.stream.DoubleStream;

/** The paper's tables. An edge belongs to the better band. */
public final class Scores {
    private static final double[] LOAD_SCORES = {1, 0.86, 0.71, 0.57, 0.43, 0.29, 0.14};
    private static final double[] INITIAL_LOADS = {0.3, 0.5, 1, 1.06, 1.10, 1.20};
    private static final double[] LATER_LOADS = {0.2, 0.3, 0.4, 0.5, 0.6, 0.8};
    private static final double[] SIGNAL_SCORES = {1, 0.88, 0.75, 0.63, 0.50, 0.38, 0.25, 0.13};
    private static final double[] SIGNALS_BELOW_ZERO_DBM = {65, 70, 75, 80, 85, 90, 100};

    private Scores() {}

    /** For the share of a group's users that are attached to a cell, before any load has been measured: (9). */
    public static double ofInitialLoad(double share) {
        return LOAD_SCORES[band(share, INITIAL_LOADS)];
    }

    /** For the share of the last interval in which the channels were busy: (10). */
    public static double ofLoad(double share) {
        return LOAD_SCORES[band(share, LATER_LOADS)];
    }

    static double ofSignal(double dbm) {
        return SIGNAL_SCORES[band(-dbm, SIGNALS_BELOW_ZERO_DBM)];
    }

    private static int band(double value, double[] upperEdges) {
        return (int) DoubleStream.of(upperEdges).filter(edge -> value > edge).count();
    }
}
