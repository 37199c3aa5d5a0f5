/** The command line. */
@NullMarked
package mcptt.testbed.cli;

import org.jspecify.annotations.NullMarked;
