/** The live console: its page and its API. */
@NullMarked
package mcptt.testbed.console;

import org.jspecify.annotations.NullMarked;
