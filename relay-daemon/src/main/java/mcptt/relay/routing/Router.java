package mcptt.relay.routing;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import mcptt.core.machine.Context;
import mcptt.core.time.Clock;
import mcptt.core.trace.Topic;
import mcptt.relay.neighbours.Advert;
import mcptt.relay.neighbours.Hello;
import mcptt.relay.neighbours.Neighbourhood;
import mcptt.relay.neighbours.OwnAirtime;

/** Keeps one UE's routes. The source names every hop, so a route has no loop; a UE that cannot follow it mends it. */
public final class Router {
    private static final long REVIEW_NANOS = 500 * Clock.MILLISECOND;

    private record Choice(Optional<Route> route, long nanos) {}

    private final Context context;
    private final RoutingSettings settings;
    private final Neighbourhood tables;
    private final OwnAirtime airtime;
    private final IntFunction<String> nameOf;
    private final Watchdog watchdog;
    private final Adverts adverts;
    private final Map<Integer, Choice> choices = new HashMap<>();

    public Router(
            Context context,
            RoutingSettings settings,
            Duration helloInterval,
            Neighbourhood tables,
            OwnAirtime airtime,
            IntFunction<String> nameOf) {
        this.context = context;
        this.settings = settings;
        this.tables = tables;
        this.airtime = airtime;
        this.nameOf = nameOf;
        this.watchdog = new Watchdog(context.clock(), settings, tables, airtime);
        this.adverts = new Adverts(context.clock(), tables.self(), settings.hops(), helloInterval);
    }

    /** The hops to a destination, itself the last. With no route known, it is tried directly. */
    public List<Integer> pathTo(int destination) {
        Choice choice = choices.get(destination);
        if (choice == null || context.clock().nanos() - choice.nanos >= REVIEW_NANOS) {
            Optional<List<Integer>> before = choice == null ? Optional.empty() : choice.route.map(Route::nodes);
            boolean first = choice == null;
            choice = new Choice(review(destination, before), context.clock().nanos());
            choices.put(destination, choice);
            if (first || !before.equals(choice.route.map(Route::nodes))) {
                note(destination, choice.route);
            }
        }
        return choice.route
                .map(route -> route.nodes().subList(1, route.nodes().size()))
                .filter(hops -> !hops.isEmpty())
                .orElse(List.of(destination));
    }

    /** The rest of another UE's path, or this UE's own if the next hop has gone. */
    public List<Integer> mend(List<Integer> rest) {
        return tables.find(rest.get(0)).isPresent() ? rest : pathTo(rest.get(rest.size() - 1));
    }

    /** One that can be reached within the thresholds comes before any that cannot. */
    public OptionalInt bestGateway() {
        Comparator<Route> byObjective = Comparator.comparingDouble(this::valueOf)
                .thenComparing(route -> -route.nodes().size());
        return criteriaInTurn()
                .flatMap(criteria -> adverts
                        .current()
                        .filter(Advert::gateway)
                        .flatMap(gateway ->
                                topology(gateway.origin()).best(tables.self(), gateway.origin(), criteria).stream())
                        .max(byObjective)
                        .stream())
                .mapToInt(route -> route.nodes().get(route.nodes().size() - 1))
                .findFirst();
    }

    public void learn(Hello hello) {
        adverts.learn(hello);
    }

    public List<Advert> news() {
        return adverts.news();
    }

    /** A neighbour has been given a packet to forward. */
    public void watch(int neighbour, int packet) {
        watchdog.watch(neighbour, packet);
    }

    public void overheard(int neighbour, int packet) {
        watchdog.overheard(neighbour, packet);
    }

    public double trustIn(int neighbour) {
        return watchdog.trustIn(neighbour);
    }

    private Optional<Route> review(int destination, Optional<List<Integer>> inUse) {
        Topology topology = topology(destination);
        return criteriaInTurn()
                .flatMap(criteria -> topology
                        .best(tables.self(), destination, criteria)
                        .map(best -> inUse.flatMap(path -> topology.along(path, criteria))
                                .filter(route -> valueOf(route) >= settings.keep() * valueOf(best))
                                .orElse(best))
                        .stream())
                .findFirst();
    }

    /** A poor route is better than none, so the thresholds give way if no route meets them. */
    private Stream<Criteria> criteriaInTurn() {
        return Stream.of(settings.criteria(), settings.criteria().withoutThresholds());
    }

    private Topology topology(int destination) {
        return adverts.topology(
                new Advert(tables.self(), 0, 0, false, airtime.timeliness(), tables.links(this::trustIn)), destination);
    }

    private double valueOf(Route route) {
        return route.quality().of(settings.criteria().objective());
    }

    private void note(int destination, Optional<Route> route) {
        List<String> cells = new ArrayList<>();
        cells.add(nameOf.apply(destination));
        cells.add(route.stream()
                .flatMap(found -> found.nodes().stream())
                .map(nameOf::apply)
                .collect(joining(">")));
        for (Quality.Metric metric : Quality.Metric.values()) {
            cells.add(route.map(found ->
                            String.format(Locale.ROOT, "%.3f", found.quality().of(metric)))
                    .orElse(""));
        }
        context.trace().noted(Topic.ROUTE, cells);
    }
}
