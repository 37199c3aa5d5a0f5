/** The MCPTT client, assembled from its on-network and off-network parts. */
@NullMarked
package mcptt.client;

import org.jspecify.annotations.NullMarked;
