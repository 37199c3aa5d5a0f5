/** Choosing a cell by signal and by load, after S. S. Yilmaz, B. Ozbek, M. Tas and S. Bengur. */
@NullMarked
package mcptt.client.cell;

import org.jspecify.annotations.NullMarked;
