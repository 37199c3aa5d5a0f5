package mcptt.server.config;

/**
 * What a server takes on.
 *
 * @param requestsPerSecond outside dialogs, from one registered client or one other host; ten seconds' worth may come at once
 */
public record Limits(int requestsPerSecond, int calls) {
    public static final Limits DEFAULT = new Limits(200, 2000);
}
