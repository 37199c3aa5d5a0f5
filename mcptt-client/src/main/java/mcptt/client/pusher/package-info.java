/** Simulated users: when they press, for how long, and what they do when they get no floor. */
@NullMarked
package mcptt.client.pusher;

import org.jspecify.annotations.NullMarked;
