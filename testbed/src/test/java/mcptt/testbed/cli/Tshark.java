package mcptt.testbed.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mcptt.testbed.Tools;

/** Holds {@code trace decode} to Wireshark's dissectors. */
final class Tshark {
    private static final String MCPTT = "rtcp.app_data.mcptt.";
    /** Wireshark's fields and ours. It has one name for a user ID and a list of them, and does not read the fields of MCPC. */
    private static final List<List<String>> FIELDS = List.of(
            List.of("sip.CSeq.method", "method"),
            List.of("sip.Status-Code", "status"),
            List.of("sip.r-uri", "request-uri"),
            List.of("sip.Call-ID", "call-id"),
            List.of("sip.CSeq", "cseq"),
            List.of("sip.from.addr", "from-uri"),
            List.of("sip.to.addr", "to-uri"),
            List.of(MCPTT + "priority", "priority"),
            List.of(MCPTT + "duration", "duration"),
            List.of("rtcp.mcptt.granted_partys_id", "granted-party"),
            List.of(MCPTT + "user_id", "user-id"),
            List.of(MCPTT + "msg_seq_num", "sequence"),
            List.of(MCPTT + "queue_pos_inf", "queue-position"),
            List.of(MCPTT + "floor_ind", "floor-indicator"));

    private Tshark() {}

    static List<JsonNode> decode(Path capture) throws IOException {
        Invocation run = Invocation.of("trace", "decode", capture.toString(), "--json");
        assertThat(run.status()).as(run.err()).isZero();
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(run.out())
                .readAll();
    }

    static void assertAgreesWithDecode(Path capture) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "tshark",
                "-r",
                capture.toString(),
                "-o",
                "udp.try_heuristic_first:TRUE",
                "-Y",
                "sip || rtcp.app.name matches \"^MCP[TC]\"",
                "-T",
                "fields",
                "-e",
                "frame.number",
                "-e",
                "rtcp.app.subtype"));
        FIELDS.forEach(pair -> command.addAll(List.of("-e", pair.get(0))));
        List<String> ours = decode(capture).stream()
                .filter(line -> line.get("protocol").asText().matches("sip|floor"))
                .map(Tshark::row)
                .toList();

        assertThat(ours).isNotEmpty().containsExactlyElementsOf(Tools.run(command.toArray(String[]::new)));
    }

    private static String row(JsonNode line) {
        JsonNode fields = line.get("fields");
        String subtype = fields.has("subtype")
                ? String.valueOf(
                        fields.get("subtype").asInt() + (fields.get("ack").asBoolean() ? 16 : 0))
                : "";
        return line.get("frame") + "\t" + subtype
                + FIELDS.stream()
                        .map(pair -> fields.path(
                                pair.get(1).equals("user-id") && fields.has("granted-user")
                                        ? "granted-user"
                                        : pair.get(1)))
                        .map(value -> "\t"
                                + (value.isArray()
                                        ? value.valueStream()
                                                .map(JsonNode::asText)
                                                .collect(joining(","))
                                        : value.asText()))
                        .collect(joining());
    }
}
