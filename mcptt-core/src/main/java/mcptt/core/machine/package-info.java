/** State machines, and the standards' tables of timers and counters that they run on. */
@NullMarked
package mcptt.core.machine;

import org.jspecify.annotations.NullMarked;
