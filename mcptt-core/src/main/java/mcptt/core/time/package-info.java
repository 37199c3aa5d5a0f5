/** The clock and timers that protocol code is given, whichever driver runs it. */
@NullMarked
package mcptt.core.time;

import org.jspecify.annotations.NullMarked;
