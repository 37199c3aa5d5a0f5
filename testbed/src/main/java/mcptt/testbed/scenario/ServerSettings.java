package mcptt.testbed.scenario;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import mcptt.core.driver.netty.Tls;
import mcptt.core.machine.Timing;
import mcptt.core.sip.SipUris;
import mcptt.server.config.Limits;
import mcptt.server.config.Security;
import mcptt.server.config.ServerConfig;
import mcptt.testbed.settings.Setting;

/** What a server is started with: from a configuration file, or from a scenario. */
public record ServerSettings(ServerConfig config, Timing timing, Optional<Tls> tls) {
    /** For a configuration that is in no file. */
    public static ServerSettings of(Setting configuration) {
        return ServerAccess.of(configuration, Path.of("")).load(notice -> {});
    }

    static ServerConfig serviceIn(Setting root) {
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
        return new ServerConfig(
                serviceUri,
                users,
                groups,
                Security.NONE,
                new Limits(
                        root.get("max-requests-per-second").integer(),
                        root.get("max-calls").integer()));
    }

    public static ServerSettings of(Scenario scenario) {
        return new ServerSettings(scenario.server(), scenario.timing(), Optional.empty());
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
