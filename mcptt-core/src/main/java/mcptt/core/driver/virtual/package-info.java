/** The virtual-time driver: every node in one thread, on one event queue. */
@NullMarked
package mcptt.core.driver.virtual;

import org.jspecify.annotations.NullMarked;
