/** Finding a UE-to-network relay, TS 23.303 5.3.7. */
@NullMarked
package mcptt.relay.discovery;

import org.jspecify.annotations.NullMarked;
