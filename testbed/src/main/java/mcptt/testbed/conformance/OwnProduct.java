package mcptt.testbed.conformance;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import mcptt.conformance.cases.Catalogue;
import mcptt.conformance.cases.Profile;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.simulator.Tested;
import mcptt.core.call.Session;
import mcptt.core.net.Addresses;
import mcptt.server.config.ServerConfig;
import mcptt.testbed.realtime.StandaloneServer;
import mcptt.testbed.scenario.ServerSettings;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Yaml;

/** Our own client and server on loopback. Each case gets its own, so that cases can run side by side. */
public final class OwnProduct implements Tested {
    private static final InetAddress LOOPBACK = Addresses.of(new byte[] {127, 0, 0, 1});

    private final Profile profile;
    private final ServerConfig config;
    private final RadioProgram client;
    /** Off-network ports are fixed, so each case needs addresses of its own; and so does another run on this host. */
    private final AtomicInteger subnets =
            new AtomicInteger(ThreadLocalRandom.current().nextInt());

    /** The program is {@code mcptt client}. */
    public OwnProduct(Profile profile, RadioProgram client) {
        this.profile = profile;
        this.config = ServerSettings.of(Yaml.parse(serverConfiguration(profile), "server.yaml"))
                .config();
        this.client = arguments ->
                client.start(Stream.concat(arguments.stream(), timerOptions()).toList());
    }

    public static String serverConfiguration(Profile profile) {
        return Catalogue.serverConfiguration().replace("mcptt.example", profile.domain());
    }

    @Override
    public Session begin(TestCase testCase) {
        InetSocketAddress any = new InetSocketAddress(LOOPBACK, 0);
        int subnet = subnets.incrementAndGet();
        InetAddress group = address(239, subnet, 1);
        return switch (testCase.side()) {
            case CLIENT -> new PipedClient(client, testCase, new Place(any, any, group), profile);
            case OFF_NETWORK_CLIENT ->
                new PipedClient(
                        client,
                        testCase,
                        new Place(
                                new InetSocketAddress(address(127, subnet, 2), 0),
                                new InetSocketAddress(address(127, subnet, 3), 0),
                                group),
                        profile);
            case SERVER -> {
                StandaloneServer server =
                        new StandaloneServer(new ServerSettings(config, profile.timing(), Optional.empty()), any);
                yield new Session() {
                    @Override
                    public Place place() {
                        return new Place(any, server.address(), group);
                    }

                    @Override
                    public void close() {
                        server.close();
                    }
                };
            }
        };
    }

    private Stream<String> timerOptions() {
        Setting known = Schema.named("client").resolve(Yaml.parse("{}", "defaults"));
        return Stream.concat(
                        known.get("timers").fields().keySet().stream()
                                .map(name -> "timers." + name + "="
                                        + profile.time(name).toMillis() + "ms"),
                        known.get("counters").fields().keySet().stream()
                                .map(name -> "counters." + name + "=" + profile.count(name)))
                .map(setting -> "--set=" + setting);
    }

    private static InetAddress address(int network, int subnet, int host) {
        return Addresses.of(
                new byte[] {(byte) network, (byte) (64 + (subnet >> 8 & 0x3F)), (byte) subnet, (byte) host});
    }
}
