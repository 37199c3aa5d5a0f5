/** The media loops, and the ports that serve one client alone. */
@NullMarked
package mcptt.server.gate;

import org.jspecify.annotations.NullMarked;
