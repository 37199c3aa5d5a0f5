/** The MCPTT server, assembled from its participating and controlling functions. */
@NullMarked
package mcptt.server;

import org.jspecify.annotations.NullMarked;
