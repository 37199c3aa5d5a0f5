/** Metrics for Prometheus. */
@NullMarked
package mcptt.testbed.metrics;

import org.jspecify.annotations.NullMarked;
