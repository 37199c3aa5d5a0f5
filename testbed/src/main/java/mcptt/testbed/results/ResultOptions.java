package mcptt.testbed.results;

import java.nio.file.Path;

/** Where a run's results go, and whether they include a capture and a row in messages.csv for each voice packet. */
public record ResultOptions(Path folder, boolean capture, boolean traceMedia) {}
