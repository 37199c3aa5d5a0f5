/** The floor control server, TS 24.380 6.3. */
@NullMarked
package mcptt.server.floor;

import org.jspecify.annotations.NullMarked;
