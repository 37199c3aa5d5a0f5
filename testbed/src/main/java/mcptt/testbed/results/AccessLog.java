package mcptt.testbed.results;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import mcptt.core.trace.AccessResult;
import org.jspecify.annotations.Nullable;

/** Writes access-time.csv: a row for each press, in the order of the presses. */
final class AccessLog {
    private static final class Press {
        final long nanos;
        final String ue;
        final String group;

        @Nullable
        AccessResult result;

        long latencyNanos;

        Press(long nanos, String ue, String group) {
            this.nanos = nanos;
            this.ue = ue;
            this.group = group;
        }
    }

    private final Table table;
    private final Deque<Press> unwritten = new ArrayDeque<>();

    AccessLog(Table table) {
        this.table = table;
    }

    void pressed(long nanos, String ue, String group) {
        unwritten.add(new Press(nanos, ue, group));
    }

    void settled(long nanos, String ue, String group, AccessResult result) {
        settle(nanos, press -> press.ue.equals(ue) && press.group.equals(group), result);
    }

    /** A UE that is switched off will get no answer. */
    void switchedOff(long nanos, String ue) {
        settle(nanos, press -> press.ue.equals(ue), AccessResult.FAILED);
    }

    /** A run that is cut short lets go of every button. */
    void end(long nanos) {
        settle(nanos, press -> true, AccessResult.ABANDONED);
    }

    private void settle(long nanos, Predicate<Press> which, AccessResult result) {
        for (Press press : unwritten) {
            if (press.result == null && which.test(press)) {
                press.result = result;
                press.latencyNanos = Math.max(0, nanos - press.nanos);
            }
        }
        for (Press first = unwritten.peek(); first != null && first.result != null; first = unwritten.peek()) {
            table.add(first.nanos, first.ue, first.group, first.result.letter(), Table.seconds(first.latencyNanos));
            unwritten.remove();
        }
    }
}
