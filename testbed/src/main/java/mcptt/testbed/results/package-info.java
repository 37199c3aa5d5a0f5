/** The result files that are written as a run goes. */
@NullMarked
package mcptt.testbed.results;

import org.jspecify.annotations.NullMarked;
