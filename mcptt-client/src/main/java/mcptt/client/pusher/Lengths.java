package mcptt.client.pusher;

import java.time.Duration;
import java.util.stream.IntStream;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;

/** A distribution of lengths of time. */
public interface Lengths {
    /** NIST's 8,381 logged talk spurts and 4,606 talk sessions (psc-ns3 7.0), as quantiles in seconds. */
    Table SPURTS = new Table(
            new double[] {0, 0.7, 1.8, 2.2, 2.8, 3.2, 3.5, 3.9, 4.3, 4.9, 5.8, 8.0, 10.5, 13.7, 17.4, 41.5, 60.8});

    Table SESSIONS = new Table(
            new double[] {1.8, 2.2, 3.0, 3.3, 3.9, 4.5, 5.3, 6.3, 7.6, 9.5, 12.3, 16.6, 21.3, 28.0, 35.2, 60.3, 79.5});

    long drawNanos(Seed seed);

    /** A normal distribution whose negative draws count as zero. */
    record Normal(Duration mean, Duration deviation) implements Lengths {
        @Override
        public long drawNanos(Seed seed) {
            return Math.max(0, Math.round(mean.toNanos() + deviation.toNanos() * seed.normal()));
        }
    }

    /** Quantiles, with straight lines between them. */
    record Table(double[] seconds) implements Lengths {
        private static final double[] PROBABILITIES = {
            0, .01, .05, .1, .2, .3, .4, .5, .6, .7, .8, .9, .95, .98, .99, .999, 1
        };

        @Override
        public long drawNanos(Seed seed) {
            double p = seed.uniform();
            int above = 1;
            while (PROBABILITIES[above] < p) {
                above++;
            }
            double part = (p - PROBABILITIES[above - 1]) / (PROBABILITIES[above] - PROBABILITIES[above - 1]);
            return Math.round(Clock.SECOND * (seconds[above - 1] + part * (seconds[above] - seconds[above - 1])));
        }

        double meanNanos() {
            return Clock.SECOND
                    * IntStream.range(1, seconds.length)
                            .mapToDouble(
                                    i -> (PROBABILITIES[i] - PROBABILITIES[i - 1]) * (seconds[i] + seconds[i - 1]) / 2)
                            .sum();
        }
    }
}
