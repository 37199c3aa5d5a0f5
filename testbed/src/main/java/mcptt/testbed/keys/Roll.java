package mcptt.testbed.keys;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mcptt.server.config.ServerConfig;

/**
 * Whom a domain has keys for.
 *
 * @param users their SIP identities, by MCPTT ID
 * @param groups their members
 * @param encrypts whether there are keys for media, beside passwords and tokens
 */
public record Roll(
        String domain,
        String serviceUri,
        Map<String, String> users,
        Map<String, Set<String>> groups,
        boolean encrypts) {
    public static Roll of(String domain, ServerConfig config, boolean encrypts) {
        return new Roll(
                domain,
                config.serviceUri(),
                config.users().stream().collect(Collectors.toMap(ServerConfig.User::id, ServerConfig.User::sipUri)),
                config.groups().stream().collect(Collectors.toMap(ServerConfig.Group::id, ServerConfig.Group::members)),
                encrypts);
    }
}
