package mcptt.relay.neighbours;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import mcptt.core.time.Clock;
import org.jspecify.annotations.Nullable;

/** The three tables: the 1-hop neighbours, whom each of them hears, and who wants which group. */
public final class Neighbourhood {
    private record Wish(int ue, int group) {}

    private final Clock clock;
    private final int self;
    private final Duration hold;
    private final double sensitivityDbm;
    private final double marginDb;
    private final Runnable onLapse;
    private final SortedMap<Integer, Neighbour> neighbours = new TreeMap<>();
    private final Set<Integer> wanted = new LinkedHashSet<>();
    private @Nullable Map<Wish, Integer> distances;

    /**
     * Makes empty tables.
     *
     * @param hold how long an entry lasts unrefreshed
     * @param sensitivityDbm the least power that carries voice
     * @param marginDb how far above that a neighbour is heard well
     */
    public Neighbourhood(
            Clock clock, int self, Duration hold, double sensitivityDbm, double marginDb, Runnable onLapse) {
        this.marginDb = marginDb;
        this.clock = clock;
        this.self = self;
        this.hold = hold;
        this.sensitivityDbm = sensitivityDbm;
        this.onLapse = onLapse;
    }

    public int self() {
        return self;
    }

    public void want(int group) {
        wanted.add(group);
    }

    public boolean wants(int group) {
        return wanted.contains(group);
    }

    /** Takes a HELLO. The share is that of others' frames which this UE has lately missed by sending. */
    public void heard(Hello hello, double signalDbm, double hiddenShare) {
        int address = hello.own().origin();
        Neighbour neighbour = neighbours.get(address);
        if (neighbour == null) {
            neighbour = new Neighbour(hello, signalDbm, clock.timer(() -> lapse(address)));
            neighbours.put(address, neighbour);
        } else {
            neighbour.update(hello, signalDbm, hiddenShare);
        }
        neighbour.lapse.start(hold);
        distances = null;
    }

    public Optional<Neighbour> find(int address) {
        return Optional.ofNullable(neighbours.get(address));
    }

    /** The neighbours that hear this UE too. */
    public Stream<Neighbour> symmetric() {
        return neighbours.values().stream().filter(neighbour -> neighbour.hears(self));
    }

    /** How many hops away a UE that wants a group is, as far as this UE knows. */
    public int hopsTo(int ue, int group) {
        return distances().getOrDefault(new Wish(ue, group), Integer.MAX_VALUE);
    }

    /** The groups that this UE wants, and the interest of others up to so many hops away. */
    public List<Hello.Interest> interests(int mostHops) {
        return Stream.concat(
                        wanted.stream().map(group -> new Hello.Interest(self, group, 0)),
                        distances().entrySet().stream()
                                .filter(entry -> entry.getValue() <= mostHops)
                                .map(entry ->
                                        new Hello.Interest(entry.getKey().ue, entry.getKey().group, entry.getValue())))
                .toList();
    }

    public Map<Integer, Advert.Link> links(IntToDoubleFunction trustIn) {
        Set<Integer> chosen = multipointRelays();
        Map<Integer, Advert.Link> links = new LinkedHashMap<>();
        neighbours.forEach((address, neighbour) -> links.put(
                address,
                new Advert.Link(
                        chosen.contains(address),
                        neighbour.isAbove(sensitivityDbm + marginDb),
                        neighbour.connectivity(sensitivityDbm),
                        trustIn.applyAsDouble(address))));
        return links;
    }

    /** Few neighbours that together reach every 2-hop neighbour: over good links where there are any, and else over any. */
    private Set<Integer> multipointRelays() {
        List<Neighbour> all = symmetric().toList();
        List<Neighbour> good =
                all.stream().filter(neighbour -> neighbour.hearsWell(self)).toList();
        Set<Integer> unreached = new HashSet<>();
        all.forEach(neighbour -> unreached.addAll(neighbour.advert().links().keySet()));
        good.forEach(neighbour -> unreached.remove(neighbour.address()));
        unreached.remove(self);
        Set<Integer> chosen = new HashSet<>();
        cover(unreached, good, Neighbour::hearsWell, chosen);
        all.forEach(neighbour -> unreached.remove(neighbour.address()));
        cover(unreached, all, Neighbour::hears, chosen);
        return chosen;
    }

    /** The greedy rule of RFC 3626 8.3.1. What no candidate reaches is left. */
    private void cover(
            Set<Integer> unreached,
            List<Neighbour> candidates,
            BiPredicate<Neighbour, Integer> reaches,
            Set<Integer> chosen) {
        Comparator<Neighbour> byUse = Comparator.comparingLong((Neighbour neighbour) -> unreached.stream()
                        .filter(ue -> reaches.test(neighbour, ue))
                        .count())
                .thenComparingDouble(neighbour -> neighbour.connectivity(sensitivityDbm));
        while (!unreached.isEmpty() && !candidates.isEmpty()) {
            Neighbour best = Collections.max(candidates, byUse);
            if (!unreached.removeIf(ue -> reaches.test(best, ue))) {
                return;
            }
            chosen.add(best.address());
        }
    }

    private Map<Wish, Integer> distances() {
        if (distances == null) {
            Map<Wish, Integer> found = new LinkedHashMap<>();
            symmetric()
                    .flatMap(neighbour -> neighbour.interests().stream())
                    .filter(interest -> interest.ue() != self)
                    .forEach(interest ->
                            found.merge(new Wish(interest.ue(), interest.group()), interest.hops() + 1, Math::min));
            distances = found;
        }
        return distances;
    }

    private void lapse(int address) {
        neighbours.remove(address);
        distances = null;
        onLapse.run();
    }
}
