/** The radio and core network between nodes: it works out each packet's fate and due time. */
@NullMarked
package mcptt.emulator;

import org.jspecify.annotations.NullMarked;
