/** Assembles a scenario's nodes and its emulator, the same for both kinds of time. */
@NullMarked
package mcptt.testbed.node;

import org.jspecify.annotations.NullMarked;
