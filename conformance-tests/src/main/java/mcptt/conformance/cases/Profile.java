package mcptt.conformance.cases;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcptt.core.machine.StandardCounter;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.Timing;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Clock;

/**
 * What the cases must know of the tested side.
 *
 * @param tolerance by how much a message may miss its time
 * @param patience how long a message that is due at once may take
 * @param groupPorts where an off-network client sends the voice and floor control of the calls that it starts
 */
public record Profile(String domain, Timing timing, Duration tolerance, Duration patience, List<Integer> groupPorts) {
    private static final Pattern TERM = Pattern.compile("([+-]?)([^+-]+)");

    public String idOf(String name) {
        return SipUris.of(name, domain);
    }

    /** Works out a sum of products of timers, counters, numbers and times, such as {@code C201*T201+100ms}. */
    public Duration time(String expression) {
        return Duration.ofNanos(Math.round(valueOf(expression)));
    }

    public int count(String expression) {
        return (int) Math.round(valueOf(expression));
    }

    private double valueOf(String expression) {
        return TERM.matcher(expression)
                .results()
                .mapToDouble(term -> Stream.of(term.group(2).split("\\*", -1))
                        .mapToDouble(this::factor)
                        .reduce(term.group(1).equals("-") ? -1 : 1, (product, next) -> product * next))
                .sum();
    }

    private double factor(String word) {
        if (word.startsWith("T")) {
            return (double) timing.of(StandardTimer.valueOf(word)).toNanos();
        } else if (word.startsWith("C")) {
            return timing.of(StandardCounter.valueOf(word));
        }
        long unit = word.endsWith("ms") ? Clock.MILLISECOND : word.endsWith("s") ? Clock.SECOND : 1;
        return unit * Double.parseDouble(word.replaceFirst("m?s$", ""));
    }
}
