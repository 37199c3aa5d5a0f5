/** The emulator's view of a node, and of what can become of its packets. */
@NullMarked
package mcptt.emulator.station;

import org.jspecify.annotations.NullMarked;
