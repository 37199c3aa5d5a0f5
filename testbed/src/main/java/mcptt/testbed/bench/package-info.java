/** Measures the product beside its peers. */
@NullMarked
package mcptt.testbed.bench;

import org.jspecify.annotations.NullMarked;
