/** What the studies share. */
@NullMarked
package mcptt.testbed.study;

import org.jspecify.annotations.NullMarked;
