package mcptt.client.pusher;

/** One press that a user has in mind, from and to nanoseconds after the start. Members count from 0. */
public record Press(int member, long start, long end) {}
