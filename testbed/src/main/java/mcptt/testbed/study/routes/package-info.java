/** The route study: the daemon's route selection on the groups of Tang, Chen and Coon. */
@NullMarked
package mcptt.testbed.study.routes;

import org.jspecify.annotations.NullMarked;
