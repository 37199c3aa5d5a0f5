/** Runs the conformance cases against our own product or another, and writes their results. */
@NullMarked
package mcptt.testbed.conformance;

import org.jspecify.annotations.NullMarked;
