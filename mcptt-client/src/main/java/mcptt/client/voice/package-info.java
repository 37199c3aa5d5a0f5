/** Voice in and out of a call. */
@NullMarked
package mcptt.client.voice;

import org.jspecify.annotations.NullMarked;
