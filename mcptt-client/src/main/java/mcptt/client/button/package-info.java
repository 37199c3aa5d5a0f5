/** The push-to-talk button, between the user and a group's call. */
@NullMarked
package mcptt.client.button;

import org.jspecify.annotations.NullMarked;
