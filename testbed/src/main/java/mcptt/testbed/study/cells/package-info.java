/** The cell study: the client's cell selection on the APCO25 system of Yilmaz et al. */
@NullMarked
package mcptt.testbed.study.cells;

import org.jspecify.annotations.NullMarked;
