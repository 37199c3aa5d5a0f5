package mcptt.testbed.sweep;

import java.util.OptionalDouble;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.distribution.TDistribution;

/** The mean over seeds, and half the width of its 95% confidence interval by Student's t. One seed gives none. */
record Estimate(int seeds, double mean, OptionalDouble margin) {
    static Estimate of(double... values) {
        int n = values.length;
        return new Estimate(
                n,
                Mean.of(values).getAsDouble(),
                n < 2
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(TDistribution.of(n - 1).inverseCumulativeProbability(0.975)
                                * StandardDeviation.of(values).getAsDouble()
                                / Math.sqrt(n)));
    }
}
