/** Routes chosen by connectivity, delay and trust, after J. Tang, G. Chen and J. P. Coon. */
@NullMarked
package mcptt.relay.routing;

import org.jspecify.annotations.NullMarked;
