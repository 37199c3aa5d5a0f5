package mcptt.testbed.terminal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.client.line.Notice;

/** Whoever works a radio: where its commands come from, and how it is told things. */
public interface Operator extends AutoCloseable {
    /** Waits for the next command, or gives nothing at the end of the input. */
    Optional<String> nextCommand(String selectedCall);

    /** Whether commands come without regard to what happens, so that each must finish before the next. */
    boolean isScript();

    void tell(double seconds, Notice notice);

    void list(List<LineView> lines);

    void help(Map<String, String> meanings);

    @Override
    void close();
}
