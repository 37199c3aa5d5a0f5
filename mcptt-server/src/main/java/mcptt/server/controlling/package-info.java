/** The controlling function: groups, calls, emergencies and alerts. */
@NullMarked
package mcptt.server.controlling;

import org.jspecify.annotations.NullMarked;
