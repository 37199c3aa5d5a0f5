package mcptt.testbed.scenario;

import com.nimbusds.jose.jwk.JWKSet;
import java.net.InetAddress;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import mcptt.core.driver.netty.Tls;
import mcptt.core.net.Addresses;
import mcptt.core.sip.SipUris;
import mcptt.server.config.Security;
import mcptt.server.config.ServerConfig;
import mcptt.server.config.Tokens;
import mcptt.testbed.keys.KeyFolder;
import mcptt.testbed.keys.Roll;
import mcptt.testbed.keys.ServerFile;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Yaml;

/** The part of a server's configuration that says who may enter. What it states goes before what its key folder has. */
public final class ServerAccess {
    private final Setting root;
    private final Path file;
    private final ServerConfig config;

    private ServerAccess(Setting root, Path file) {
        this.root = root;
        this.file = file;
        this.config = ServerSettings.serviceIn(root);
    }

    /** Paths in the configuration are relative to its file. */
    public static ServerAccess of(Setting configuration, Path file) {
        return new ServerAccess(Schema.named("server").resolve(configuration), file);
    }

    public Optional<KeyFolder> keys() {
        return root.find("keys").map(folder -> new KeyFolder(pathOf(folder)));
    }

    public Roll roll() {
        return Roll.of(domain(), config, root.get("encryption").flag());
    }

    /** Brings the keys up to date if the domain's secret is at hand, and says what needs saying. */
    public ServerSettings load(Consumer<String> notices) {
        keys().filter(keys -> !keys.isCurrent(roll())).ifPresent(keys -> {
            if (keys.hasSecret()) {
                keys.issue(roll(), Instant.now())
                        .forEach(group -> notices.accept(group + " has lost a member, and has a new key"));
            } else {
                notices.accept(
                        "the users or groups are not those that the keys were made for, so a removed member may still hold a group's key; run 'mcptt keys'");
            }
        });
        Optional<ServerFile> issued = keys().map(KeyFolder::server);
        Security security = security(issued.map(own -> own.security(domain())).orElse(Security.NONE));
        long locked = config.users().stream()
                .filter(user -> !security.passwords().containsKey(user.id()))
                .count();
        if (security.authenticates() && security.trustedProxies().isEmpty() && locked > 0) {
            notices.accept(
                    locked + " of the users have no password, and cannot register; see 'keys' in docs/security.md");
        }
        return new ServerSettings(config.with(security), CommonSettings.timing(root), tls(issued));
    }

    private Security security(Security issued) {
        boolean digest = root.get("authentication").text().equals("digest");
        Map<String, String> passwords = new HashMap<>(issued.passwords());
        root.get("users")
                .items()
                .forEach(user -> user.find("password")
                        .ifPresent(password ->
                                passwords.put(SipUris.canonical(user.get("id").text()), password.text())));
        Set<InetAddress> proxies = root.get("trusted-proxies").items().stream()
                .map(host -> Addresses.parse(host.text()).orElseThrow(() -> host.error("expected an IP address")))
                .collect(Collectors.toSet());
        return new Security(
                domain(),
                digest
                        ? root.get("digest-algorithms").items().stream()
                                .map(Setting::text)
                                .toList()
                        : List.of(),
                passwords,
                proxies,
                root.find("tokens").map(this::tokens).or(issued::tokens).filter(unused -> digest),
                issued.keys(),
                issued.groupKeys());
    }

    private Tokens tokens(Setting rules) {
        try {
            return new Tokens(
                    rules.get("issuer").text(),
                    rules.get("audience").text(),
                    JWKSet.parse(textOf(rules.get("key-set"))));
        } catch (ParseException e) {
            throw rules.get("key-set").error("expected a JSON Web Key Set in this file");
        }
    }

    private Optional<Tls> tls(Optional<ServerFile> issued) {
        Setting wanted = root.get("tls");
        if (!wanted.flag()) {
            return Optional.empty();
        }
        Supplier<BadInputException> lacking =
                () -> wanted.error("needs either keys, or a certificate and a private-key");
        try {
            return Optional.of(Tls.server(
                    root.find("certificate")
                            .map(this::textOf)
                            .or(() -> issued.map(ServerFile::certificate))
                            .orElseThrow(lacking),
                    root.find("private-key")
                            .map(this::textOf)
                            .or(() -> issued.map(ServerFile::privateKey))
                            .orElseThrow(lacking)));
        } catch (SSLException | IllegalArgumentException e) {
            throw wanted.error("expected a certificate and an unencrypted PKCS #8 key in PEM");
        }
    }

    private String domain() {
        return root.get("domain").text().toLowerCase(Locale.ROOT);
    }

    private Path pathOf(Setting name) {
        return file.resolveSibling(name.text());
    }

    private String textOf(Setting name) {
        return Yaml.textOf(pathOf(name));
    }
}
