/** The system simulator. It plays a case's steps, and has no state machine but the case. */
@NullMarked
package mcptt.conformance.simulator;

import org.jspecify.annotations.NullMarked;
