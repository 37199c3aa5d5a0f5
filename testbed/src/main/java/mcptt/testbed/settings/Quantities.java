package mcptt.testbed.settings;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mcptt.core.time.Clock;

/** Numbers with units, as people write them: {@code 40ms}, {@code 40 ms}, {@code -125dBm}. */
public final class Quantities {
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18})) *([a-zA-Z/]*)");
    private static final Map<String, Long> NANOS_PER_UNIT =
            Map.of("ms", Clock.MILLISECOND, "s", Clock.SECOND, "min", 60 * Clock.SECOND, "h", 3600 * Clock.SECOND);

    /** Ten years, so that sums of a few durations cannot overflow. */
    private static final BigDecimal MOST_NANOS =
            BigDecimal.valueOf(Duration.ofDays(3650).toNanos());

    private Quantities() {}

    public static Optional<Duration> duration(String text) {
        Matcher quantity = QUANTITY.matcher(text);
        if (!quantity.matches()) {
            return Optional.empty();
        }
        return Optional.ofNullable(NANOS_PER_UNIT.get(quantity.group(2).toLowerCase(Locale.ROOT)))
                .map(unit -> new BigDecimal(quantity.group(1)).multiply(BigDecimal.valueOf(unit)))
                .filter(nanos -> nanos.signum() >= 0 && nanos.compareTo(MOST_NANOS) <= 0)
                .map(nanos -> Duration.ofNanos(nanos.longValue()));
    }

    /** Reads a number that has the given unit or none. */
    public static Optional<BigDecimal> number(String text, String unit) {
        Matcher quantity = QUANTITY.matcher(text);
        boolean fits = quantity.matches()
                && (quantity.group(2).isEmpty() || quantity.group(2).equalsIgnoreCase(unit));
        return fits ? Optional.of(new BigDecimal(quantity.group(1))) : Optional.empty();
    }

    static double magnitude(String text) {
        return Double.parseDouble(text.replaceFirst(" *[a-zA-Z/]*$", ""));
    }
}
