/** The XML bodies of TS 24.379. */
@NullMarked
package mcptt.core.xml;

import org.jspecify.annotations.NullMarked;
