/** Off-network call control messages (MONP), TS 24.379 clause 15. */
@NullMarked
package mcptt.core.monp;

import org.jspecify.annotations.NullMarked;
