/** Experiments: one scenario over values of its settings and over seeds. */
@NullMarked
package mcptt.testbed.sweep;

import org.jspecify.annotations.NullMarked;
