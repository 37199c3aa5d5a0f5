package mcptt.testbed.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.conformance.decode.Secrets;
import mcptt.core.sip.SipUris;
import mcptt.testbed.settings.BadInputException;

/** A domain on disk: its secret, the server's file, and a file for each user. */
public record KeyFolder(Path folder) {
    /** Makes the domain if there is none, and issues all its files anew. Returns the groups that have got a new key. */
    public List<String> issue(Roll roll, Instant now) {
        DomainFile before =
                hasSecret() ? KeyFiles.read(domainFile(), DomainFile.class) : DomainFile.fresh(new SecureRandom());
        DomainFile domain = before.following(roll, now);
        if (domain.certificate().isEmpty()) {
            String certificate = new Issuer(before, roll).newCertificate(now);
            domain = new DomainFile(domain.format(), domain.secret(), certificate, domain.users(), domain.groups());
        }
        Issuer issuer = new Issuer(domain, roll);
        KeyFiles.write(domainFile(), KeyFiles.text(domain));
        KeyFiles.write(folder.resolve("server.json"), KeyFiles.text(issuer.forServer()));
        roll.users().keySet().parallelStream()
                .forEach(id -> KeyFiles.write(fileOf(id, roll), KeyFiles.text(issuer.forUser(id, now))));
        Map<String, DomainFile.Group> groups = domain.groups();
        return before.groups().keySet().stream()
                .filter(id -> groups.containsKey(id)
                        && requireNonNull(groups.get(id)).keyedAt()
                                != requireNonNull(before.groups().get(id)).keyedAt())
                .toList();
    }

    public boolean hasSecret() {
        return Files.exists(domainFile());
    }

    public ServerFile server() {
        if (!Files.exists(folder.resolve("server.json"))) {
            throw new BadInputException(
                    folder + " holds no server.json; make it with 'mcptt keys' and the server's configuration");
        }
        return KeyFiles.read(folder.resolve("server.json"), ServerFile.class);
    }

    /** Whether the server's file is for exactly these users and members. */
    public boolean isCurrent(Roll roll) {
        ServerFile server = server();
        Map<String, Set<String>> keyed = server.groupKeys().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, group -> group.getValue().keySet()));
        return server.passwords().keySet().equals(roll.users().keySet())
                && server.identities().isEmpty() != roll.encrypts()
                && (!roll.encrypts() || keyed.equals(roll.groups()));
    }

    /** Named after the user, and after their whole ID if that is of another domain or not plain. */
    public Path fileOf(String userId, Roll roll) {
        String name = SipUris.user(userId);
        boolean plain = userId.equals("sip:" + name + "@" + roll.domain()) && name.matches("[a-z0-9][\\w.-]*");
        return folder.resolve("users")
                .resolve((plain ? name : URLEncoder.encode(userId, UTF_8).replace("*", "%2A")) + ".json");
    }

    /** What a user's file or a whole folder can decrypt. */
    public static Secrets secretsIn(Path fileOrFolder) {
        boolean whole = Files.isDirectory(fileOrFolder);
        try (Stream<Path> files = whole ? Files.list(fileOrFolder.resolve("users")) : Stream.of(fileOrFolder)) {
            List<UserFile> users = files.filter(
                            file -> !whole || file.toString().endsWith(".json"))
                    .map(UserFile::read)
                    .toList();
            Stream<Identity> server = whole ? new KeyFolder(fileOrFolder).server().identities().stream() : Stream.of();
            return new Secrets(
                    Stream.concat(server, users.stream().flatMap(user -> user.identities().stream()))
                            .map(Identity::toHolder)
                            .toList(),
                    users.stream().flatMap(user -> user.groupKeys().stream()).toList());
        } catch (IOException e) {
            throw BadInputException.of("cannot read " + fileOrFolder.resolve("users"), e);
        }
    }

    private Path domainFile() {
        return folder.resolve("domain.json");
    }
}
