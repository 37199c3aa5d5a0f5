/** Scenarios and server configurations, from their settings to what the modules take. */
@NullMarked
package mcptt.testbed.scenario;

import org.jspecify.annotations.NullMarked;
