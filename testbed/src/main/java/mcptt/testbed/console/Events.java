package mcptt.testbed.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.results.Watcher;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Suggestions;
import mcptt.testbed.web.Exchange;

/** The WebSockets that carry the rows of the result files out, and actions in. One that falls behind is closed. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
final class Events implements Watcher {
    private static final Pattern NUMERIC =
            Pattern.compile(".*_[sj]|frames_.*|bytes|connectivity|timeliness|trust|forwarded|withheld|charge");

    private final Actions actions;
    private final Map<Channel, List<String>> tablesBySocket = new LinkedHashMap<>();

    Events(Actions actions) {
        this.actions = actions;
    }

    void open(Exchange exchange) {
        List<String> known = Stream.of(ResultFile.values())
                .filter(ResultFile::isWrittenLive)
                .map(ResultFile::stem)
                .toList();
        List<String> tables = exchange.parameter("tables")
                .map(names -> List.of(names.split(",", -1)))
                .orElse(known);
        tables.stream().filter(table -> !known.contains(table)).findFirst().ifPresent(table -> {
            throw new BadInputException("there is no table '" + table + "'; " + Suggestions.forUnknown(table, known));
        });
        Channel socket = exchange.context().channel();
        exchange.upgrade(message -> send(socket, answerTo(message.content().toString(UTF_8))));
        tablesBySocket.put(socket, tables);
        socket.closeFuture().addListener(closed -> tablesBySocket.remove(socket));
    }

    @Override
    public void wrote(ResultFile table, long nanos, Map<String, String> row) {
        for (Channel socket : List.copyOf(tablesBySocket.keySet())) {
            if (tablesBySocket.getOrDefault(socket, List.of()).contains(table.stem())) {
                send(socket, json(table, nanos, row));
            }
        }
    }

    private String answerTo(String action) {
        try {
            return "{\"step\":" + actions.perform(action) + "}";
        } catch (BadInputException e) {
            return Exchange.error(String.valueOf(e.getMessage())).toString();
        }
    }

    private static void send(Channel socket, String message) {
        if (socket.isWritable()) {
            socket.writeAndFlush(new TextWebSocketFrame(message));
        } else {
            socket.close();
        }
    }

    private static String json(ResultFile table, long nanos, Map<String, String> row) {
        ObjectNode event =
                JsonNodeFactory.instance.objectNode().put("table", table.stem()).put("time_s", Picture.seconds(nanos));
        row.forEach((column, cell) -> {
            if (NUMERIC.matcher(column).matches()) {
                event.put(column, cell.isEmpty() ? null : new BigDecimal(cell));
            } else {
                event.put(column, cell);
            }
        });
        return event.toString();
    }
}
