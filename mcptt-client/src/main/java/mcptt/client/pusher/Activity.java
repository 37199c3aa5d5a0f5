package mcptt.client.pusher;

import java.time.Duration;

/**
 * How busy a group is from some time on.
 *
 * @param voice the share of a session, or of all the time, in which a button is down
 * @param session the share of the time that is in sessions
 */
public record Activity(Duration from, double voice, double session) {}
