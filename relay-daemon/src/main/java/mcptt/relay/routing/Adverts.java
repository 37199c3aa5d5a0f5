package mcptt.relay.routing;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import mcptt.core.time.Clock;
import mcptt.relay.neighbours.Advert;
import mcptt.relay.neighbours.Hello;

/** What the UEs around have said of their links. Multipoint relays pass each advert on inside their own HELLOs. */
final class Adverts {
    private static final int LIFETIME_INTERVALS = 10;
    private static final int MOST_BYTES_PER_HELLO = 1_000;

    /** A UE that forwards a stream sends in every period, and half duplex then hides a twentieth of it. */
    private static final double HEARD_WHILE_FORWARDING = 0.95;

    private record Held(Advert advert, long nanos) {}

    private final Clock clock;
    private final int self;
    private final int mostHops;
    private final long lifetimeNanos;
    private final SortedMap<Integer, Held> held = new TreeMap<>();

    /** The origins whose latest advert is yet to be passed on, the longest waiting first. */
    private final Set<Integer> untold = new LinkedHashSet<>();

    private final Map<Integer, Integer> toldSequences = new HashMap<>();

    Adverts(Clock clock, int self, int mostHops, Duration helloInterval) {
        this.clock = clock;
        this.self = self;
        this.mostHops = mostHops;
        this.lifetimeNanos = LIFETIME_INTERVALS * helloInterval.toNanos();
    }

    void learn(Hello hello) {
        Advert.Link toSelf = hello.own().links().get(self);
        boolean chosen = toSelf != null && toSelf.chosen();
        // What a neighbour says itself is always the latest, even if it has started its sequence afresh.
        held.put(hello.own().origin(), new Held(hello.own(), clock.nanos()));
        for (Advert advert :
                Stream.concat(Stream.of(hello.own()), hello.passedOn().stream()).toList()) {
            if (advert.origin() == self) {
                continue;
            }
            Held before = held.get(advert.origin());
            if (before == null || hasLapsed(before) || advert.isNewerThan(before.advert)) {
                held.put(advert.origin(), new Held(advert, clock.nanos()));
            }
            if (chosen) {
                untold.add(advert.origin());
            }
        }
    }

    /** Takes the adverts that go into the next HELLO. */
    List<Advert> news() {
        List<Advert> news = new ArrayList<>();
        int bytes = 0;
        for (Iterator<Integer> origins = untold.iterator();
                origins.hasNext() && bytes < MOST_BYTES_PER_HELLO;
                origins.remove()) {
            Advert advert = requireNonNull(held.get(origins.next())).advert;
            if (advert.hops() + 1 < mostHops
                    && !Objects.equals(toldSequences.put(advert.origin(), advert.sequence()), advert.sequence())) {
                news.add(advert.passedOn());
                bytes += advert.bytes();
            }
        }
        return news;
    }

    Stream<Advert> current() {
        return held.values().stream().filter(each -> !hasLapsed(each)).map(Held::advert);
    }

    /**
     * The links that both ends list, or one end if the other has not been heard from. The last hop needs no trust,
     * since the destination forwards nothing.
     */
    Topology topology(Advert own, int destination) {
        Map<Integer, Advert> all = new TreeMap<>(Map.of(self, own));
        current().forEach(advert -> all.put(advert.origin(), advert));
        Topology topology = new Topology();
        all.forEach((from, advert) -> advert.links().forEach((to, link) -> {
            Advert far = all.get(to);
            Advert.Link back = far == null ? link : far.links().get(from);
            if (back != null) {
                topology.add(
                        from,
                        to,
                        to == destination
                                ? new Quality(back.connectivity(), advert.timeliness(), 1)
                                : new Quality(
                                        HEARD_WHILE_FORWARDING * back.connectivity(),
                                        advert.timeliness(),
                                        link.trust()));
            }
        }));
        return topology;
    }

    private boolean hasLapsed(Held advert) {
        return advert.nanos < clock.nanos() - lifetimeNanos;
    }
}
