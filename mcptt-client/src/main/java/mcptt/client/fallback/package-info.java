/** Groups that use the network when they can, and the sidelink when they cannot. */
@NullMarked
package mcptt.client.fallback;

import org.jspecify.annotations.NullMarked;
