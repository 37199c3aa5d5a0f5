package mcptt.relay.routing;

import java.time.Duration;

/**
 * How routes are chosen.
 *
 * @param hops how far a UE's measurements are shared, and so the length of route that timers allow for
 * @param deadline the wait in a UE's queue that still counts as timely
 * @param keep a route in use is kept while its objective is at least this share of the best one's
 * @param memory how long an observation of a neighbour counts
 */
public record RoutingSettings(
        Criteria criteria, Trust trust, int hops, Duration deadline, double keep, Duration memory) {}
