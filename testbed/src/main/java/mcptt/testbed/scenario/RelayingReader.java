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
import mcptt.relay.sos.SosSettings;
import mcptt.testbed.settings.Setting;

/** Builds the relay daemon's settings. */
final class RelayingReader {
    /** The noise in the four resource blocks of a voice grant, and the SINR that its MCS needs after four copies. */
    private static final double VOICE_SENSITIVITY_DBM = -174 + 52.55 + 6 - 5.5;

    private RelayingReader() {}

    static Scenario.Relaying read(Setting root, SidelinkSettings sidelink) {
        Setting relay = root.get("relay");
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
                mesh,
                root.get("script").items().stream()
                                .anyMatch(step -> step.get("do").text().equals("sos"))
                        ? Optional.of(sos(relay.get("sos"), root.get("radio")))
                        : Optional.empty());
    }

    /** The waits are the papers'. A cell's edge is taken to be one range away, with a path loss exponent of 3.5. */
    private static SosSettings sos(Setting sos, Setting radio) {
        Setting propagation = radio.get("propagation");
        double usual = propagation.get("model").text().equals("range")
                ? Math.max(1, propagation.get("range").number())
                : 500;
        return new SosSettings(
                SosSettings.Protocol.named(sos.get("protocol").text()).orElseThrow(),
                sos.get("tick").duration(),
                10,
                1,
                sos.get("resends").integer(),
                120,
                0.1,
                sos.find("range").map(Setting::number).orElse(usual),
                radio.get("cell").get("coverage").number(),
                35);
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
