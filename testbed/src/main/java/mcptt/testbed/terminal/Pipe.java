package mcptt.testbed.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.client.line.Notice;
import mcptt.core.call.Labels;

/** An operator that is a program: a command on each line in, and a JSON event on each line out. */
public final class Pipe implements Operator {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final BufferedReader in;
    private final PrintStream out;

    public Pipe(InputStream in, PrintStream out) {
        this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.out = out;
    }

    @Override
    public Optional<String> nextCommand(String selectedCall) {
        try {
            return Optional.ofNullable(in.readLine());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    public boolean isScript() {
        return true;
    }

    @Override
    public void tell(double seconds, Notice notice) {
        ObjectNode event = event(Labels.of(notice.kind())).put("time_s", Math.round(1000 * seconds) / 1000.0);
        if (!notice.call().isEmpty()) {
            event.put("call", notice.call());
        }
        notice.fields().forEach(event::putPOJO);
        out.println(event);
    }

    @Override
    public void list(List<LineView> lines) {
        out.println(event("groups").putPOJO("calls", lines));
    }

    @Override
    public void help(Map<String, String> meanings) {
        out.println(event("help").putPOJO("commands", meanings));
    }

    @Override
    public void close() {
        out.flush();
    }

    private static ObjectNode event(String name) {
        return JSON.createObjectNode().put("event", name);
    }
}
