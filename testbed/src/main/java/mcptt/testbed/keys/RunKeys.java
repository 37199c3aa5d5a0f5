package mcptt.testbed.keys;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import mcptt.core.ip.AddressPlan;
import mcptt.server.config.Security;
import mcptt.testbed.scenario.Scenario;

/** The keys of a run. Each node gets the text of its own file, which is empty if the scenario has no security. */
public final class RunKeys {
    private RunKeys() {}

    /** By node. Without a folder in the scenario, the domain is new and is kept nowhere. */
    public static List<String> issue(Scenario scenario, RandomGenerator secrets, Instant now) {
        if (scenario.protection().isEmpty()) {
            return Collections.nCopies(scenario.nodeNames().size(), "");
        }
        Roll roll = scenario.protection().get().roll();
        Stream<String> userIds = scenario.ues().stream().map(ue -> ue.user().id());
        KeyFolder folder =
                scenario.protection().get().folder().map(KeyFolder::new).orElse(null);
        if (folder != null) {
            folder.issue(roll, Instant.now());
            return Stream.concat(Stream.of(folder.server()), userIds.map(id -> UserFile.read(folder.fileOf(id, roll))))
                    .map(KeyFiles::text)
                    .toList();
        }
        Issuer issuer = new Issuer(DomainFile.fresh(secrets).following(roll, now), roll);
        return Stream.concat(Stream.of(issuer.forServer()), userIds.parallel().map(id -> issuer.forUser(id, now)))
                .map(KeyFiles::text)
                .toList();
    }

    /** The scenario as one node sees it, with its own keys. */
    public static Scenario give(Scenario scenario, int node, String file) {
        if (file.isEmpty()) {
            return scenario;
        } else if (node == AddressPlan.SERVER) {
            Security security = KeyFiles.parse(file, ServerFile.class, "the server's keys")
                    .security(scenario.protection().orElseThrow().roll().domain());
            return scenario.with(scenario.server().with(security), scenario.ues());
        }
        List<Scenario.Ue> ues = new ArrayList<>(scenario.ues());
        ues.set(
                node - 1,
                scenario.ue(node)
                        .with(KeyFiles.parse(file, UserFile.class, "the user's keys")
                                .credentials()));
        return scenario.with(scenario.server(), ues);
    }
}
