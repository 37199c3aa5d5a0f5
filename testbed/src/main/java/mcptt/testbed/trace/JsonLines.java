package mcptt.testbed.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.Optional;
import mcptt.conformance.decode.Access;
import mcptt.conformance.decode.Analysis;
import mcptt.conformance.decode.Call;
import mcptt.conformance.decode.Finding;
import mcptt.conformance.decode.Sighting;
import mcptt.core.call.Labels;
import mcptt.core.net.Addresses;

/** Prints an object for each message. Findings go with the warnings. */
public final class JsonLines implements Analysis.Listener {
    private final ObjectMapper json = new ObjectMapper();
    private final PrintStream out;
    private final PrintStream err;

    public JsonLines(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    @Override
    public void message(Sighting sighting, Optional<Call> call, Optional<Access> access) {
        ObjectNode line = json.createObjectNode()
                .put("frame", sighting.captured().frame())
                .put("time_s", BigDecimal.valueOf(sighting.nanos() / 1000, 6))
                .put("interface", sighting.captured().device())
                .put("copy", sighting.copy())
                .put("from", Addresses.text(sighting.from()))
                .put("to", Addresses.text(sighting.to()))
                .put("transport", sighting.captured().overTcp() ? "tcp" : "udp")
                .put("protocol", Labels.of(sighting.message().protocol()))
                .put("message", sighting.message().name());
        call.ifPresent(known -> line.put("call", known.number()));
        access.ifPresent(outcome -> line.putObject("access")
                .put("result", outcome.result().letter())
                .put("latency_s", BigDecimal.valueOf(outcome.nanos() / 1000, 6)));
        out.println(
                line.<JsonNode>set("fields", json.valueToTree(sighting.message().fields())));
    }

    @Override
    public void finding(Finding finding) {
        err.println(Ladder.describe(finding));
    }

    @Override
    public void warning(String text) {
        err.println("mcptt: warning: " + text);
    }
}
