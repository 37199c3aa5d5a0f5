/** Reads YAML against a schema, and says exactly where a mistake is. */
@NullMarked
package mcptt.testbed.settings;

import org.jspecify.annotations.NullMarked;
