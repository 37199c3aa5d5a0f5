/** Cells and the core network: delays and a capacity, not an LTE stack. */
@NullMarked
package mcptt.emulator.cell;

import org.jspecify.annotations.NullMarked;
