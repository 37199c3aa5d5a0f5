/** Runs a scenario in virtual time. */
@NullMarked
package mcptt.testbed.virtual;

import org.jspecify.annotations.NullMarked;
