/** The SOS study: the daemon's protocols over the city of Basnayake et al., on a plain channel. */
@NullMarked
package mcptt.testbed.study.sos;

import org.jspecify.annotations.NullMarked;
