/** Off-network call control, TS 24.379 10.2. */
@NullMarked
package mcptt.client.offnetwork;

import org.jspecify.annotations.NullMarked;
