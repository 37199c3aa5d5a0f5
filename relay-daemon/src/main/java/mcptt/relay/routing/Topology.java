package mcptt.relay.routing;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.SimpleDirectedGraph;

/** Directed links between numbered nodes, and the best routes over them. */
public final class Topology {
    /** Too little to outweigh any real difference, but enough to prefer fewer hops and then lower numbers. */
    private static final double PER_HOP = 1e-9;

    private static final double PER_NUMBER = 1e-14;

    private record Link(int from, int to) {}

    private final Map<Link, Quality> links = new LinkedHashMap<>();

    public void add(int from, int to, Quality quality) {
        links.put(new Link(from, to), quality);
    }

    /** The path whose product is greatest, which is the shortest in the negative logarithm. */
    public Optional<Route> best(int from, int to, Criteria criteria) {
        Graph<Integer, Link> graph = new SimpleDirectedGraph<>(Link.class);
        graph.addVertex(from);
        graph.addVertex(to);
        links.forEach((link, quality) -> {
            if (link.from != link.to && criteria.admit(quality)) {
                graph.addVertex(link.from);
                graph.addVertex(link.to);
                graph.addEdge(link.from, link.to, link);
            }
        });
        Graph<Integer, Link> weighted = new AsWeightedGraph<>(
                graph,
                link -> PER_HOP
                        + PER_NUMBER * link.to
                        - StrictMath.log(requireNonNull(links.get(link)).of(criteria.objective())),
                false,
                false);
        return Optional.ofNullable(DijkstraShortestPath.findPathBetween(weighted, from, to))
                .flatMap(path -> along(path.getVertexList(), criteria));
    }

    /** The route along a path, if all its links are there and meet the criteria. */
    public Optional<Route> along(List<Integer> nodes, Criteria criteria) {
        Quality product = Quality.PERFECT;
        for (int i = 1; i < nodes.size(); i++) {
            Quality quality = links.get(new Link(nodes.get(i - 1), nodes.get(i)));
            if (quality == null || !criteria.admit(quality)) {
                return Optional.empty();
            }
            product = product.times(quality);
        }
        return Optional.of(new Route(List.copyOf(nodes), product));
    }
}
