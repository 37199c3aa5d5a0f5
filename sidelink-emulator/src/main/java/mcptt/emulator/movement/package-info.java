/** Where UEs are as time passes. */
@NullMarked
package mcptt.emulator.movement;

import org.jspecify.annotations.NullMarked;
