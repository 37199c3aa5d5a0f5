package mcptt.testbed.scenario;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.client.pusher.AutomaticPusher;
import mcptt.core.ip.AddressPlan;
import mcptt.core.random.Seed;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.sip.SipUris;
import mcptt.emulator.Emulator;
import mcptt.emulator.World;
import mcptt.relay.discovery.DiscoverySettings;
import mcptt.testbed.scenario.Scenario.ButtonStep;
import mcptt.testbed.scenario.Scenario.CellStep;
import mcptt.testbed.scenario.Scenario.Group;
import mcptt.testbed.scenario.Scenario.Relaying;
import mcptt.testbed.scenario.Scenario.Role;
import mcptt.testbed.scenario.Scenario.Step;
import mcptt.testbed.scenario.Scenario.Ue;
import mcptt.testbed.settings.Setting;

/** Builds a scenario from resolved settings, and checks what a schema cannot: that names are unique and exist. */
final class ScenarioReader {
    /** Below the ports that on-network calls draw from, since a UE can be in both kinds. */
    private static final int OFF_NETWORK_AUDIO_PORT = 16_384;

    /** What a field of a floor control message can hold. */
    private static final int LONGEST_ID = 255;

    private final Setting root;
    private final World world;
    private final String domain;
    private final Map<String, Group> groups = new LinkedHashMap<>();
    private final Map<String, Ue> ues = new LinkedHashMap<>();

    ScenarioReader(Setting root) {
        this.root = root;
        this.world = WorldReader.read(root);
        this.domain = root.get("service").get("domain").text().toLowerCase(Locale.ROOT);
    }

    Scenario read() {
        for (String list : List.of("groups", "ues", "cells")) {
            CommonSettings.requireUnique(
                    root.get(list).items().stream()
                            .map(item -> item.get("name"))
                            .toList(),
                    Setting::text);
        }
        root.get("groups").items().forEach(group -> groups.put(group.get("name").text(), group(group)));
        root.get("ues").items().forEach(ue -> ues.put(ue.get("name").text(), ue(ue)));
        InetSocketAddress server = new InetSocketAddress(world.plan().addressOf(AddressPlan.SERVER), SipEndpoint.PORT);
        return new Scenario(
                root.toJson(),
                root.find("name").map(Setting::text).orElse("scenario"),
                root.get("duration").duration(),
                new Seed(root.get("seed").longInteger()),
                world,
                CommonSettings.timing(root),
                new ServiceProfile(
                        domain,
                        SipUris.of("mcptt", domain),
                        server,
                        root.get("service").get("registration-check").duration()),
                relaying(root.get("relay").get("ue-to-network")),
                List.copyOf(groups.values()),
                List.copyOf(ues.values()),
                root.get("script").items().stream().map(this::step).toList());
    }

    private Group group(Setting group) {
        String name = group.get("name").text();
        String id = idOf(group.get("name"));
        int queueSize = CommonSettings.queueSize(group);
        InetSocketAddress multicast =
                new InetSocketAddress(world.plan().groupAddress(groups.size() + 1), OFF_NETWORK_AUDIO_PORT);
        GroupProfile profile = group.get("mode").text().equals("off-network")
                ? new GroupProfile.OffNetwork(name, id, multicast, queueSize)
                : new GroupProfile.OnNetwork(name, id);
        return new Group(
                profile,
                queueSize,
                group.find("pusher")
                        .filter(pusher -> !pusher.get("model").text().equals("none"))
                        .map(ScenarioReader::pusher));
    }

    private static AutomaticPusher.Settings pusher(Setting pusher) {
        return new AutomaticPusher.Settings(
                pusher.get("start").duration(), normal(pusher.get("gap")), normal(pusher.get("hold")));
    }

    private static AutomaticPusher.Normal normal(Setting distribution) {
        return new AutomaticPusher.Normal(
                distribution.get("mean").duration(),
                distribution.get("deviation").duration());
    }

    private Ue ue(Setting ue) {
        Setting name = ue.get("name");
        if (name.text().equals(Emulator.SERVER_NAME)) {
            throw name.error("'server' is the server's name; expected another");
        }
        List<Setting> memberships = ue.get("groups").items();
        CommonSettings.requireUnique(memberships, Setting::text);
        return new Ue(
                name.text(),
                new UserProfile(idOf(name), ue.get("priority").integer(), voice()),
                ue.get("role").choice(Role.class),
                memberships.stream()
                        .map(group -> requireNonNull(groups.get(group.oneOf(groups.keySet(), "group"))))
                        .toList());
    }

    private AmrWbMode voice() {
        long bitsPerSecond =
                Math.round(1000 * root.get("service").get("voice-kbps").number());
        return Stream.of(AmrWbMode.values())
                .filter(mode -> mode.bitsPerSecond() == bitsPerSecond)
                .findFirst()
                .orElseThrow();
    }

    private String idOf(Setting name) {
        String id = SipUris.of(name.text(), domain);
        if (id.length() > LONGEST_ID) {
            throw name.error("as a SIP URI this name takes " + id.length() + " octets; expected at most " + LONGEST_ID);
        }
        return id;
    }

    private Relaying relaying(Setting relay) {
        DiscoverySettings discovery = new DiscoverySettings(
                relay.get("discovery").choice(DiscoverySettings.Model.class),
                relay.get("service-code").integer(),
                world.sidelink().discoveryPeriod(),
                relay.get("threshold").number(),
                relay.get("hysteresis").number(),
                relay.get("reselect").flag());
        return new Relaying(
                discovery,
                relay.get("announce-from").duration(),
                relay.get("search-from").duration());
    }

    private Step step(Setting step) {
        Duration at = step.get("at").duration();
        String verb = step.get("do").text();
        if (verb.equals("fail") || verb.equals("restore")) {
            List<String> cells =
                    world.cells().stream().map(cell -> cell.antenna().name()).toList();
            return new CellStep(at, subject(step, "cell", "ue", "group").oneOf(cells, "cell"), verb.equals("fail"));
        }
        Setting who = subject(step, "ue", "cell");
        Ue ue = requireNonNull(ues.get(who.oneOf(ues.keySet(), "UE")));
        List<String> own = ue.groups().stream().map(Group::name).toList();
        if (own.isEmpty()) {
            throw who.error("'" + ue.name() + "' is in no group; expected a UE that has a button to " + verb);
        }
        String group = step.find("group")
                .map(name -> name.oneOf(own, "group of " + ue.name() + "'s called"))
                .orElse(own.get(0));
        return new ButtonStep(at, ue.name(), group, verb.equals("press"));
    }

    private static Setting subject(Setting step, String key, String... unwanted) {
        String needs = "'" + step.get("do").text() + "' expects the key '" + key + "'";
        for (String other : unwanted) {
            if (step.find(other).isPresent()) {
                throw step.get(other).error(needs + ", and takes no '" + other + "'");
            }
        }
        return step.find(key).orElseThrow(() -> step.error(needs + ", which is missing"));
    }
}
