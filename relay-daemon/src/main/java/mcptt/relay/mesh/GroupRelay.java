package mcptt.relay.mesh;

import java.util.function.IntPredicate;
import mcptt.core.time.Clock;
import mcptt.relay.neighbours.Neighbourhood;

/** Decides, packet by packet, whether a UE repeats a group's traffic. */
final class GroupRelay {
    private final MeshSettings.Strategy strategy;
    private final Neighbourhood tables;
    private final Recent considered;

    GroupRelay(Clock clock, MeshSettings.Strategy strategy, Neighbourhood tables) {
        this.strategy = strategy;
        this.tables = tables;
        this.considered = new Recent(clock);
    }

    /** A packet is considered once. A multipoint relay waits for a copy from a UE that has chosen it. */
    boolean repeats(Envelope packet, int group, int previousHop) {
        return packet.ttl() > 0 // check 1
                && switch (strategy) {
                    case NONE -> false;
                    case FLOODING -> considered.add(packet);
                    case ALTRUISTIC -> considered.add(packet) && isNeeded(packet, group, previousHop);
                    case MULTIPOINT ->
                        tables.find(previousHop)
                                        .filter(hop -> hop.hasChosen(tables.self()))
                                        .isPresent()
                                && considered.add(packet)
                                && isNeeded(packet, group, previousHop);
                };
    }

    /** Checks 2 to 4: a symmetric neighbour has not had the packet, and wants it or is on the way to a UE that does. */
    private boolean isNeeded(Envelope packet, int group, int previousHop) {
        IntPredicate hasHadIt = ue -> ue == packet.origin()
                || ue == previousHop
                || tables.find(ue)
                        .filter(it -> it.hearsWell(packet.origin()) || it.hearsWell(previousHop))
                        .isPresent();
        return tables.symmetric()
                .filter(neighbour -> !hasHadIt.test(neighbour.address()))
                .flatMap(neighbour -> neighbour.interests().stream())
                .anyMatch(interest -> interest.group() == group
                        && interest.ue() != tables.self()
                        && interest.hops() < packet.ttl()
                        && interest.hops() <= tables.hopsTo(interest.ue(), group)
                        && !hasHadIt.test(interest.ue()));
    }
}
