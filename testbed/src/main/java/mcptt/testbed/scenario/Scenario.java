package mcptt.testbed.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.client.cell.Camp;
import mcptt.client.line.Action;
import mcptt.client.profile.Credentials;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.client.pusher.Pusher;
import mcptt.core.ip.AddressPlan;
import mcptt.core.machine.Timing;
import mcptt.core.random.Seed;
import mcptt.emulator.Emulator;
import mcptt.emulator.World;
import mcptt.relay.discovery.DiscoverySettings;
import mcptt.relay.mesh.MeshSettings;
import mcptt.relay.sos.SosSettings;
import mcptt.server.config.ServerConfig;
import mcptt.testbed.keys.Roll;
import mcptt.testbed.node.Battery;
import mcptt.testbed.settings.Setting;

/**
 * A checked scenario. Node 0 is the server, and UEs count from 1 in the order of the file.
 *
 * @param resolved every setting with its default filled in; read again, it gives the same scenario
 */
public record Scenario(
        JsonNode resolved,
        String name,
        Duration duration,
        Seed seed,
        World world,
        Earth earth,
        Handsets handsets,
        Timing timing,
        ServerConfig server,
        Optional<Protection> protection,
        Relaying relaying,
        List<Group> groups,
        List<Ue> ues,
        List<Step> script) {
    /** At the end all buttons are let go, and the run goes on for this long so that what is in the air can land. */
    public static final Duration RUN_OUT = Duration.ofSeconds(1);

    /** Below the ports that other calls draw from, since a UE can be in both kinds. */
    public static final int OFF_NETWORK_AUDIO_PORT = 16_384;

    /** Whom a secured run makes keys for, and where it keeps them if anywhere. */
    public record Protection(Roll roll, Optional<Path> folder) {}

    /** What all UEs have in common. */
    public record Handsets(Camp.Settings camping, Battery.Settings battery) {}

    /** The relay daemon. It carries SOS calls only if the script has one. */
    public record Relaying(
            DiscoverySettings discovery,
            Duration announceFrom,
            Duration searchFrom,
            MeshSettings mesh,
            Optional<SosSettings> sos) {}

    /** A group. A queue size of 0 turns queueing off. */
    public record Group(GroupProfile profile, int queueSize, Optional<Pusher.Settings> pusher) {
        public String name() {
            return profile.name();
        }
    }

    /** A UE. The share is of what it should forward for others. */
    public record Ue(
            String name,
            UserProfile user,
            ServiceProfile service,
            Role role,
            double dropShare,
            double charge,
            boolean sosGateway,
            List<Group> groups) {
        public Ue with(Credentials credentials) {
            return new Ue(name, user.with(credentials), service, role, dropShare, charge, sosGateway, groups);
        }

        /** The shortest hysteresis of its auto groups, if it has any. */
        public Optional<Duration> returnAfter() {
            return groups.stream()
                    .map(Group::profile)
                    .filter(GroupProfile.Auto.class::isInstance)
                    .map(auto -> ((GroupProfile.Auto) auto).returnAfter())
                    .min(Comparator.naturalOrder());
        }
    }

    public enum Role {
        UE,
        RELAY,
        REMOTE
    }

    public sealed interface Step {
        Duration at();
    }

    /**
     * A user's action.
     *
     * @param say the path of the WAV file that a press says
     * @param held whether a later step releases that press; if none does, the user lets go when the file ends
     */
    public record UserStep(Duration at, String ue, Action action, Optional<Setting> say, boolean held)
            implements UeStep {}

    /** A step that concerns one UE. */
    public sealed interface UeStep extends Step {
        String ue();
    }

    /** Cuts or mends a UE's links to some others, or with none named all its links. */
    public record ReachStep(Duration at, String ue, List<String> others, boolean cut) implements Step {}

    public record SosStep(Duration at, String ue, String groupId) implements UeStep {}

    public record MoveStep(Duration at, String ue, double x, double y) implements UeStep {}

    public record PowerStep(Duration at, String ue, boolean on) implements UeStep {}

    /** A person takes the place of a UE's simulated user, or gives it back. */
    public record TakeOverStep(Duration at, String ue, boolean taken) implements UeStep {}

    public record DropStep(Duration at, String ue, double share) implements UeStep {}

    public record CellStep(Duration at, String cell, boolean failed) implements Step {}

    public Scenario with(ServerConfig otherServer, List<Ue> otherUes) {
        return new Scenario(
                resolved,
                name,
                duration,
                seed,
                world,
                earth,
                handsets,
                timing,
                otherServer,
                protection,
                relaying,
                groups,
                otherUes,
                script);
    }

    Scenario withScript(JsonNode settings, List<Step> steps) {
        return new Scenario(
                settings,
                name,
                duration,
                seed,
                world,
                earth,
                handsets,
                timing,
                server,
                protection,
                relaying,
                groups,
                ues,
                steps);
    }

    public long endNanos() {
        return duration.plus(RUN_OUT).toNanos();
    }

    /** The names of all nodes, by address. */
    public List<String> nodeNames() {
        return Stream.concat(Stream.of(Emulator.SERVER_NAME), ues.stream().map(Ue::name))
                .toList();
    }

    public Ue ue(int node) {
        return ues.get(node - 1);
    }

    /** The command that runs a node as a process: server, relay for one that has no user, or client. */
    public String commandOf(int node) {
        if (node == AddressPlan.SERVER) {
            return "server";
        }
        return ue(node).role() == Role.RELAY && ue(node).groups().isEmpty() ? "relay" : "client";
    }

    /** Whether a UE registers: it has a group or an SOS for the server, or the script has it in a private call on-network. */
    public boolean usesServer(Ue ue) {
        return ue.groups().stream().anyMatch(group -> !(group.profile() instanceof GroupProfile.OffNetwork))
                || (relaying.sos().isPresent() && ue.sosGateway())
                || steps(UserStep.class, 0)
                        .filter(step ->
                                !step.action().direct() && step.action().verb().canStartCall())
                        .anyMatch(step -> step.action().to().contains(ue.user().id())
                                || (step.ue().equals(ue.name())
                                        && !step.action().to().isEmpty()));
    }

    public boolean usesSidelink(Ue ue) {
        return relaying.mesh().isOn()
                || relaying.sos().isPresent()
                || ue.role() != Role.UE
                || ue.groups().stream().anyMatch(group -> !(group.profile() instanceof GroupProfile.OnNetwork));
    }

    public List<Ue> membersOf(Group group) {
        return ues.stream()
                .filter(ue -> ue.groups().stream().anyMatch(own -> own.name().equals(group.name())))
                .toList();
    }

    /** The steps of one kind that are due from the given time until the end. */
    public <S extends Step> Stream<S> steps(Class<S> kind, long fromNanos) {
        return script.stream()
                .filter(step -> kind.isInstance(step)
                        && step.at().toNanos() >= fromNanos
                        && step.at().compareTo(duration) < 0)
                .map(kind::cast);
    }
}
