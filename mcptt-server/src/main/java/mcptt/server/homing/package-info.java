/** The seam between the function that serves a user and the function that owns a group. */
@NullMarked
package mcptt.server.homing;

import org.jspecify.annotations.NullMarked;
