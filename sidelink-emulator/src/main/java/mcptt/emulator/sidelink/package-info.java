/** LTE sidelink mode 2, TS 36.213 clause 14: senders pick resources at random, and nothing is acknowledged. */
@NullMarked
package mcptt.emulator.sidelink;

import org.jspecify.annotations.NullMarked;
