package mcptt.testbed.scenario;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.client.profile.Credentials;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.call.CallType;
import mcptt.core.ip.AddressPlan;
import mcptt.core.machine.Timing;
import mcptt.core.random.Seed;
import mcptt.core.sip.Hop;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.sip.SipUris;
import mcptt.core.sip.Way;
import mcptt.emulator.Emulator;
import mcptt.emulator.World;
import mcptt.server.config.ServerConfig;
import mcptt.testbed.keys.Roll;
import mcptt.testbed.scenario.Scenario.Group;
import mcptt.testbed.scenario.Scenario.Relaying;
import mcptt.testbed.scenario.Scenario.Role;
import mcptt.testbed.scenario.Scenario.Ue;
import mcptt.testbed.settings.Setting;

/** Builds a scenario from resolved settings, and checks what a schema cannot: that names are unique and exist. */
final class ScenarioReader {

    /** What a field of a floor control message can hold. */
    private static final int LONGEST_ID = 255;

    /** The settings of a group that mean nothing off-network, each with the value that leaves it unused. */
    private static final Map<String, String> SERVER_ONLY = new TreeMap<>(Map.of(
            "type",
            "\"prearranged\"",
            "max-talkers",
            "1",
            "dual-floor",
            "false",
            "acknowledgements",
            "false",
            "receive-only",
            "[]"));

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

        Relaying relaying = RelayingReader.read(root, world.sidelink());
        Timing timing = CommonSettings.timing(root);
        return new Scenario(
                root.toJson(),
                root.find("name").map(Setting::text).orElse("scenario"),
                root.get("duration").duration(),
                new Seed(root.get("seed").longInteger()),
                world,
                new Earth(
                        root.get("origin").get("latitude").number(),
                        root.get("origin").get("longitude").number()),
                WorldReader.handsets(root.get("radio")),
                root.get("relay").get("stretch-timers").flag() ? relaying.mesh().stretch(timing) : timing,
                server(),
                protection(),
                relaying,
                List.copyOf(groups.values()),
                List.copyOf(ues.values()),
                new ScriptReader(root.get("script").items(), ues, world).read());
    }

    private Optional<Scenario.Protection> protection() {
        if (!root.get("security").flag()) {
            return Optional.empty();
        }
        Set<String> keyed = idsOf(root.get("ues").items().stream()
                .filter(ue -> ue.get("group-keys").flag())
                .map(ue -> ue.get("name").text()));
        Map<String, Set<String>> members = root.get("groups").items().stream()
                .collect(Collectors.toMap(
                        group -> idOf(group.get("name")),
                        group -> idsOf(membersOf(group).stream()).stream()
                                .filter(keyed::contains)
                                .collect(Collectors.toSet())));
        Roll served = Roll.of(domain, server(), true);
        return Optional.of(new Scenario.Protection(
                new Roll(domain, served.serviceUri(), served.users(), members, true),
                root.find("keys").map(folder -> Path.of(folder.text()))));
    }

    /** Every UE's user, and the on-network groups. */
    private ServerConfig server() {
        List<ServerConfig.User> users = root.get("ues").items().stream()
                .map(ue -> CommonSettings.user(ue, idOf(ue.get("name")), idOf(ue.get("name"))))
                .toList();
        List<ServerConfig.Group> served = root.get("groups").items().stream()
                .filter(group -> !group.get("mode").text().equals("off-network"))
                .map(this::served)
                .toList();
        return new ServerConfig(SipUris.of("mcptt", domain), users, served);
    }

    private ServerConfig.Group served(Setting group) {
        List<String> members = membersOf(group);
        return CommonSettings.group(
                group,
                idOf(group.get("name")),
                idsOf(members.stream()),
                idsOf(group.get("receive-only").items().stream().map(name -> name.oneOf(members, "member"))));
    }

    private Set<String> idsOf(Stream<String> names) {
        return names.map(name -> SipUris.of(name, domain)).collect(Collectors.toSet());
    }

    private Group group(Setting group) {
        String name = group.get("name").text();
        String id = idOf(group.get("name"));
        int queueSize = CommonSettings.queueSize(group);
        InetSocketAddress multicast =
                new InetSocketAddress(world.plan().groupAddress(groups.size() + 1), Scenario.OFF_NETWORK_AUDIO_PORT);
        GroupProfile.OffNetwork direct = new GroupProfile.OffNetwork(
                name, id, multicast, queueSize, group.get("confirm").flag());
        GroupProfile.OnNetwork served =
                new GroupProfile.OnNetwork(name, id, group.get("type").choice(CallType.class));
        GroupProfile profile = switch (group.get("mode").text()) {
            case "off-network" -> direct;
            case "on-network" -> served;
            default ->
                new GroupProfile.Auto(served, direct, group.get("return-after").duration());
        };
        SERVER_ONLY.forEach((key, unused) -> {
            if (!(profile instanceof GroupProfile.OnNetwork)
                    && !group.get(key).toJson().toString().equals(unused)) {
                throw group.get(key).error("this needs a server; expected mode on-network");
            }
        });
        return new Group(
                profile,
                queueSize,
                group.find("pusher")
                        .flatMap(pusher -> PusherReader.read(
                                pusher, membersOf(group), root.get("duration").duration())));
    }

    private List<String> membersOf(Setting group) {
        return root.get("ues").items().stream()
                .filter(ue -> ue.get("groups").items().stream()
                        .anyMatch(own -> own.text().equals(group.get("name").text())))
                .map(ue -> ue.get("name").text())
                .toList();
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
                new UserProfile(
                        idOf(name),
                        idOf(name),
                        OptionalInt.of(ue.get("priority").integer()),
                        CommonSettings.voice(root.get("service")),
                        CommonSettings.preferences(ue, ue.get("record").flag()),
                        Optional::empty,
                        Credentials.NONE),
                service(ue),
                ue.get("role").choice(Role.class),
                ue.get("drops").number(),
                ue.get("charge").number(),
                ue.get("sos-gateway").flag(),
                memberships.stream()
                        .map(group -> requireNonNull(groups.get(group.oneOf(groups.keySet(), "group"))))
                        .toList());
    }

    private ServiceProfile service(Setting ue) {
        Setting service = root.get("service");
        Hop server = Hop.udp(new InetSocketAddress(world.plan().addressOf(AddressPlan.SERVER), SipEndpoint.PORT));
        return new ServiceProfile(
                domain,
                SipUris.of("mcptt", domain),
                Way.direct(server),
                SipEndpoint.PORT,
                service.get("registration-check").duration(),
                CommonSettings.format(ue),
                service.get("rtcp-interval").duration());
    }

    private String idOf(Setting name) {
        String id = SipUris.of(name.text(), domain);
        if (id.length() > LONGEST_ID) {
            throw name.error("as a SIP URI this name takes " + id.length() + " octets; expected at most " + LONGEST_ID);
        }
        return id;
    }
}
