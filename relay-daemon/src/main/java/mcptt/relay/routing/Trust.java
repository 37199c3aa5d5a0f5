package mcptt.relay.routing;

import org.apache.commons.statistics.distribution.BetaDistribution;

/** Two estimates of how likely a node is to forward, from a beta distribution over what has been seen of it. */
public enum Trust {
    /** The paper's (18). */
    MEAN,
    /** The paper's (19): the lower end of the 95% interval, which little evidence keeps low. */
    ROBUST;

    private static final double LOWER_TAIL = 0.025;

    public double of(double forwardings, double failures) {
        BetaDistribution belief = BetaDistribution.of(1 + forwardings, 1 + failures);
        return this == MEAN ? belief.getMean() : belief.inverseCumulativeProbability(LOWER_TAIL);
    }
}
