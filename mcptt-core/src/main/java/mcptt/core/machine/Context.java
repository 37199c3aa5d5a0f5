package mcptt.core.machine;

import java.util.HexFormat;
import java.util.random.RandomGenerator;
import mcptt.core.time.Clock;
import mcptt.core.trace.Trace;

/**
 * Everything that protocol code may know of the world, apart from its network.
 *
 * @param random for choices that a seed should repeat, such as jitter
 * @param secrets for tags and identifiers that others must not guess; a secure source in real time
 */
public record Context(Clock clock, RandomGenerator random, RandomGenerator secrets, Timing timing, Trace trace) {
    /** Makes an unguessable token of sixteen hexadecimal digits. */
    public String newToken() {
        return HexFormat.of().toHexDigits(secrets.nextLong());
    }
}
