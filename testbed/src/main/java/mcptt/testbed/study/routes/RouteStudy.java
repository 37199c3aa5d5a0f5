package mcptt.testbed.study.routes;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.call.Labels;
import mcptt.core.random.Seed;
import mcptt.relay.routing.Criteria;
import mcptt.relay.routing.Quality;
import mcptt.relay.routing.Route;
import mcptt.relay.routing.Topology;
import mcptt.testbed.settings.Resources;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Yaml;

/** Finds the best route between two groups, and reports it beside those for the other objectives. */
public final class RouteStudy {
    private final Groups groups;
    private final Topology topology = new Topology();

    /** Works out every link. Groups count from 1. */
    public RouteStudy(Setting settings) {
        this.groups = new Groups(Schema.named("routes").resolve(settings));
        int count = size();
        List<Quality> links = IntStream.range(0, count * count)
                .parallel()
                .mapToObj(i -> groups.link(i / count, i % count))
                .toList();
        IntStream.range(0, count * count).forEach(i -> topology.add(i / count + 1, i % count + 1, links.get(i)));
    }

    public static Setting papersGroups() {
        return Yaml.parse(Resources.text("/studies/routes.yaml"), "the paper's groups");
    }

    public int size() {
        return groups.all().size();
    }

    public Topology topology() {
        return topology;
    }

    /** The share of trials in which every link of a route has the SINR that it needs. Links are drawn apart. */
    public double monteCarlo(Route route, int trials, Seed seed) {
        RandomGenerator random = seed.stream();
        List<Integer> nodes = route.nodes();
        int successes = 0;
        for (int trial = 0; trial < trials; trial++) {
            successes += IntStream.range(1, nodes.size())
                            .allMatch(i -> groups.drawLink(nodes.get(i - 1) - 1, nodes.get(i) - 1, random))
                    ? 1
                    : 0;
        }
        return (double) successes / trials;
    }

    public static List<String> row(Quality.Metric objective, Route route) {
        return Stream.concat(
                        Stream.of(
                                Labels.of(objective),
                                route.nodes().stream().map(String::valueOf).collect(joining("-"))),
                        Stream.of(Quality.Metric.values())
                                .map(metric -> String.format(
                                        Locale.ROOT, "%.6f", route.quality().of(metric))))
                .toList();
    }

    /** What the report draws: the groups, and the route for each objective, the chosen one first. */
    public ObjectNode content(int from, int to, Criteria criteria) {
        ObjectNode content = JsonNodeFactory.instance.objectNode().put("radius", groups.radius());
        ArrayNode heads = content.putArray("groups");
        groups.all()
                .forEach(group -> heads.addObject()
                        .put("x", group.x())
                        .put("y", group.y())
                        .put("members", group.members()));
        ArrayNode routes = content.putArray("routes");
        Stream.concat(Stream.of(criteria.objective()), Stream.of(Quality.Metric.values()))
                .distinct()
                .forEach(objective -> {
                    Optional<Route> best = topology.best(from, to, new Criteria(objective, criteria.thresholds()));
                    best.map(route -> row(objective, route))
                            .orElse(List.of(Labels.of(objective), "", "", "", ""))
                            .forEach(routes.addArray()::add);
                });
        return content;
    }
}
