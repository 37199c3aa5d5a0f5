package mcptt.client.cell;

/**
 * A cell as a UE finds it.
 *
 * @param loadScore from {@link Scores}
 */
public record Candidate(
        int cell, double metres, double rssiDbm, double sinr, double loadScore, boolean hasFreeChannel) {}
