package mcptt.testbed.scenario;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import mcptt.core.machine.Timing;
import mcptt.core.sip.SipUris;
import mcptt.server.config.ServerConfig;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;

/** What a server is started with: from a configuration file, or from a scenario. */
public record ServerSettings(ServerConfig config, Timing timing) {
    public static ServerSettings of(Setting configuration) {
        Setting root = Schema.named("server").resolve(configuration);
        List<Setting> people = root.get("users").items();
        CommonSettings.requireUnique(people.stream().map(user -> user.get("id")).toList(), ServerSettings::id);
        CommonSettings.requireUnique(people.stream().map(ServerSettings::sipUri).toList(), ServerSettings::id);
        CommonSettings.requireUnique(
                root.get("groups").items().stream()
                        .map(group -> group.get("id"))
                        .toList(),
                ServerSettings::id);

        List<ServerConfig.User> users = people.stream()
                .map(user -> CommonSettings.user(user, id(user.get("id")), id(sipUri(user))))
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

    public static ServerSettings of(Scenario scenario) {
        return new ServerSettings(scenario.server(), scenario.timing());
    }

    private static ServerConfig.Group group(Setting group, Set<String> userIds) {
        Set<String> members = among(group.get("members"), userIds, "user");
        return CommonSettings.group(
                group, id(group.get("id")), members, among(group.get("receive-only"), members, "member"));
    }

    private static Set<String> among(Setting list, Set<String> known, String kind) {
        return list.items().stream()
                .map(item -> known.contains(id(item)) ? id(item) : item.oneOf(known, kind))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static Setting sipUri(Setting user) {
        return user.find("sip-uri").orElse(user.get("id"));
    }

    private static String id(Setting uri) {
        return SipUris.canonical(uri.text());
    }
}
