/** Simulated users, who press a client's buttons. */
@NullMarked
package mcptt.client.pusher;

import org.jspecify.annotations.NullMarked;
