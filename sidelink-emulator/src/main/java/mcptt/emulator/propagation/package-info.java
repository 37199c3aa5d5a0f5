/** Path loss, shadowing and fading. */
@NullMarked
package mcptt.emulator.propagation;

import org.jspecify.annotations.NullMarked;
