package mcptt.testbed.report;

/**
 * A row of journeys.csv, with its times in microseconds.
 *
 * @param loss the reason, or the empty string if the message arrived
 */
record Hop(long sent, String from, String to, String message, long ended, long waiting, long core, String loss) {
    boolean arrived() {
        return loss.isEmpty();
    }

    boolean touches(String node) {
        return from.equals(node) || to.equals(node);
    }
}
