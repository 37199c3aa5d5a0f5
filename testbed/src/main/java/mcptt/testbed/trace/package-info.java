/** Prints what a capture holds, for people and for programs. */
@NullMarked
package mcptt.testbed.trace;

import org.jspecify.annotations.NullMarked;
