package mcptt.relay.routing;

/** The three probabilities of a link. Those of a path are the products over its links. */
public record Quality(double connectivity, double timeliness, double trust) {
    static final Quality PERFECT = new Quality(1, 1, 1);

    public enum Metric {
        CONNECTIVITY,
        TIMELINESS,
        TRUST
    }

    public double of(Metric metric) {
        return switch (metric) {
            case CONNECTIVITY -> connectivity;
            case TIMELINESS -> timeliness;
            case TRUST -> trust;
        };
    }

    Quality times(Quality other) {
        return new Quality(connectivity * other.connectivity, timeliness * other.timeliness, trust * other.trust);
    }
}
