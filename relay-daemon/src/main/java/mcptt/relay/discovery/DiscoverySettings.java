package mcptt.relay.discovery;

import java.time.Duration;

/**
 * How relays are found and chosen.
 *
 * @param period the discovery pool's period
 * @param thresholdDbm the least SD-RSRP at which a relay qualifies, before the hysteresis is added
 * @param reselect whether a remote UE leaves its relay for a stronger one
 */
public record DiscoverySettings(
        Model model, int serviceCode, Duration period, double thresholdDbm, double hysteresisDb, boolean reselect) {
    public enum Model {
        /** Relays announce themselves. */
        A,
        /** Remote UEs ask, and relays answer. */
        B
    }
}
