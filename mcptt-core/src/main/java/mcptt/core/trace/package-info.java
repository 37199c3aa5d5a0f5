/** What a node reports about itself, from which every result file is made. */
@NullMarked
package mcptt.core.trace;

import org.jspecify.annotations.NullMarked;
