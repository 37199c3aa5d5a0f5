package mcptt.testbed.results;

import java.util.Map;
import java.util.function.Consumer;
import mcptt.core.trace.Trace;

/** Follows a real-time run beside its result files. It is called on the thread that writes those. */
public interface Watcher {
    /** A node's report, as soon as it has come. Each node's are in order of time. */
    default void reported(String node, long nanos, Consumer<Trace> report) {}

    /** A row that has been written, by its columns after the time. */
    default void wrote(ResultFile table, long nanos, Map<String, String> row) {}

    /** A frame was handled this long after it was due. It may be called on any thread. */
    default void late(long nanos) {}
}
