package mcptt.testbed.results;

import java.nio.file.Path;

/**
 * Where a run's results go, and what they hold.
 *
 * @param traceMedia whether messages.csv has a row for each voice packet
 * @param detailed whether there is more than what the KPIs need
 */
public record ResultOptions(Path folder, boolean capture, boolean traceMedia, boolean detailed) {
    public static ResultOptions forKpisOnly(Path folder) {
        return new ResultOptions(folder, false, false, false);
    }
}
