package mcptt.relay.sos;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An SOS protocol and its parameters. Waits are in ticks, which are the papers' seconds: their transfers take 10 s, where
 * the LTE sidelink takes a small fraction of one.
 *
 * @param resends the paper's n0
 * @param longestWait its upper bound on Tmax
 * @param delta what keeps its B finite
 * @param edgeDbm a cell's signal at the distance {@code rangeMetres}, from which distances are estimated
 * @param slopeDb by how much the signal falls when the distance grows tenfold
 */
public record SosSettings(
        Protocol protocol,
        Duration tick,
        int transferTicks,
        int uplinkTicks,
        int resends,
        int longestWait,
        double delta,
        double rangeMetres,
        double edgeDbm,
        double slopeDb) {
    public enum Protocol {
        FIVE_G_SOS("5g-sos"),
        M_HELP("m-help"),
        FINDER("finder"),
        GRADIENT("gradient");

        private final String label;

        Protocol(String label) {
            this.label = label;
        }

        public static Optional<Protocol> named(String label) {
            return Stream.of(values())
                    .filter(protocol -> protocol.label.equalsIgnoreCase(label))
                    .findFirst();
        }

        @Override
        public String toString() {
            return label;
        }
    }

    double metresToCell(double dbm) {
        return rangeMetres * StrictMath.pow(10, (edgeDbm - dbm) / slopeDb);
    }
}
