package mcptt.testbed.report;

import java.util.stream.DoubleStream;
import org.apache.commons.statistics.descriptive.Quantile;

/** Delays, in milliseconds and in rising order. */
public record Distribution(double[] millis) {
    /** What TS 22.179 6.15.3.2 allows for access time and for mouth-to-ear latency. */
    static final double LIMIT_MILLIS = 300;

    /** Linear between the two nearest values, as spreadsheets, R and NumPy have it. */
    private static final Quantile QUANTILE = Quantile.withDefaults().with(Quantile.EstimationMethod.HF7);

    public static Distribution ofSeconds(DoubleStream seconds) {
        return new Distribution(seconds.map(value -> 1000 * value).sorted().toArray());
    }

    public boolean isEmpty() {
        return millis.length == 0;
    }

    /** A percentile, to the microsecond. */
    public double percentile(double percent) {
        return Math.round(1000 * QUANTILE.evaluate(millis.length, i -> millis[i], percent / 100)) / 1000.0;
    }

    long countWithinLimit() {
        return DoubleStream.of(millis).filter(value -> value < LIMIT_MILLIS).count();
    }
}
