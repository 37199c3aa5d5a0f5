package mcptt.testbed.scenario;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import mcptt.client.profile.GroupProfile;
import mcptt.core.machine.Timing;
import mcptt.core.sip.SipUris;
import mcptt.server.config.ServerConfig;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;

/** What a server is started with: from a configuration file, or from a scenario. */
public record ServerSettings(ServerConfig config, Timing timing) {
    public static ServerSettings of(Setting configuration) {
        Setting root = Schema.named("server").resolve(configuration);
        for (String list : List.of("users", "groups")) {
            CommonSettings.requireUnique(
                    root.get(list).items().stream().map(item -> item.get("id")).toList(), ServerSettings::id);
        }
        List<ServerConfig.User> users = root.get("users").items().stream()
                .map(user -> new ServerConfig.User(
                        id(user.get("id")), user.get("priority").integer()))
                .toList();
        Set<String> userIds =
                users.stream().map(ServerConfig.User::id).collect(Collectors.toCollection(LinkedHashSet::new));
        List<ServerConfig.Group> groups = root.get("groups").items().stream()
                .map(group -> group(group, userIds))
                .toList();
        String serviceUri = root.find("service-uri")
                .map(Setting::text)
                .orElse(SipUris.of("mcptt", root.get("domain").text()));
        return new ServerSettings(new ServerConfig(serviceUri, users, groups), CommonSettings.timing(root));
    }

    /** Every UE's user, and the on-network groups. */
    public static ServerSettings of(Scenario scenario) {
        List<ServerConfig.User> users = scenario.ues().stream()
                .map(ue -> new ServerConfig.User(ue.user().id(), ue.user().priority()))
                .toList();
        List<ServerConfig.Group> groups = scenario.groups().stream()
                .filter(group -> group.profile() instanceof GroupProfile.OnNetwork)
                .map(group -> new ServerConfig.Group(
                        group.profile().id(),
                        group.queueSize(),
                        scenario.membersOf(group).stream()
                                .map(ue -> ue.user().id())
                                .collect(Collectors.toSet())))
                .toList();
        return new ServerSettings(new ServerConfig(scenario.service().uri(), users, groups), scenario.timing());
    }

    private static ServerConfig.Group group(Setting group, Set<String> userIds) {
        Set<String> members = group.get("members").items().stream()
                .map(member -> userIds.contains(id(member)) ? id(member) : member.oneOf(userIds, "user"))
                .collect(Collectors.toSet());
        return new ServerConfig.Group(id(group.get("id")), CommonSettings.queueSize(group), members);
    }

    private static String id(Setting uri) {
        return SipUris.canonical(uri.text());
    }
}
