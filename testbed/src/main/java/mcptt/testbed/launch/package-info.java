/** Starts a scenario's processes: on this machine, or as a Compose file. */
@NullMarked
package mcptt.testbed.launch;

import org.jspecify.annotations.NullMarked;
