package mcptt.testbed.scenario;

import java.time.Duration;
import java.util.Optional;
import mcptt.emulator.sidelink.SidelinkSettings;
import mcptt.relay.discovery.DiscoverySettings;
import mcptt.relay.mesh.MeshSettings;
import mcptt.relay.routing.Criteria;
import mcptt.relay.routing.Quality;
import mcptt.relay.routing.RoutingSettings;
import mcptt.relay.routing.Trust;
import mcptt.testbed.settings.Setting;

/** Builds the relay daemon's settings. */
final class RelayingReader {
    /** The noise in the four resource blocks of a voice grant, and the SINR that its MCS needs after four copies. */
    private static final double VOICE_SENSITIVITY_DBM = -174 + 52.55 + 6 - 5.5;

    private RelayingReader() {}

    static Scenario.Relaying read(Setting relay, SidelinkSettings sidelink) {
        Setting toNetwork = relay.get("ue-to-network");
        DiscoverySettings discovery = new DiscoverySettings(
                toNetwork.get("discovery").choice(DiscoverySettings.Model.class),
                toNetwork.get("service-code").integer(),
                sidelink.discovery().period(),
                toNetwork.get("threshold").number(),
                toNetwork.get("hysteresis").number(),
                toNetwork.get("reselect").flag());
        MeshSettings mesh = new MeshSettings(
                relay.get("strategy").choice(MeshSettings.Strategy.class),
                relay.get("ttl").integer(),
                relay.get("hello-interval").duration(),
                relay.get("hello-hold").integer(),
                Optional.of(relay.get("routing"))
                        .filter(routing -> routing.get("enabled").flag())
                        .map(RelayingReader::routing),
                Duration.ofMillis(sidelink.pool().periodSubframes()),
                VOICE_SENSITIVITY_DBM + sidelink.noiseFigureDb() - sidelink.diversityGainDb(),
                relay.get("margin").number());
        return new Scenario.Relaying(
                discovery,
                toNetwork.get("announce-from").duration(),
                toNetwork.get("search-from").duration(),
                mesh);
    }

    private static RoutingSettings routing(Setting routing) {
        Quality thresholds = new Quality(
                routing.get("min-connectivity").number(),
                routing.get("min-timeliness").number(),
                routing.get("min-trust").number());
        return new RoutingSettings(
                new Criteria(routing.get("objective").choice(Quality.Metric.class), thresholds),
                routing.get("trust").choice(Trust.class),
                routing.get("hops").integer(),
                routing.get("deadline").duration(),
                routing.get("keep").number(),
                routing.get("memory").duration());
    }
}
