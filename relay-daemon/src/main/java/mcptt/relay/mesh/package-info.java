/** Carrying sidelink packets over other UEs. */
@NullMarked
package mcptt.relay.mesh;

import org.jspecify.annotations.NullMarked;
