/** Seeded randomness, divided so that one draw never disturbs another. */
@NullMarked
package mcptt.core.random;

import org.jspecify.annotations.NullMarked;
