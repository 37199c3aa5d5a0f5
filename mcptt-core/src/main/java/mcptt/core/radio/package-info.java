/** The radio link: what a node hands to its radio, and all that the radio tells it. */
@NullMarked
package mcptt.core.radio;

import org.jspecify.annotations.NullMarked;
