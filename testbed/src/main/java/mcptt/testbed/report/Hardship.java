package mcptt.testbed.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import mcptt.testbed.results.ResultFile;

/** What the report says of interruptions, SOS calls and batteries. */
final class Hardship {
    private Hardship() {}

    static void addTo(ObjectNode content, Path folder) {
        ArrayNode modes = content.putArray("modes");
        RunData.read(ResultFile.MODES.in(folder), Stream::toList)
                .forEach(row -> modes.addArray()
                        .add(Double.parseDouble(row[0]))
                        .add(row[1])
                        .add(row[2])
                        .add(row[3])
                        .add(Double.parseDouble(row[4])));
        ArrayNode calls = content.putArray("sos");
        RunData.read(ResultFile.SOS.in(folder), Stream::toList)
                .forEach(row -> calls.addArray()
                        .add(Double.parseDouble(row[0]))
                        .add(row[1])
                        .add(row[2])
                        .add(row[3])
                        .add(row[4]));
        ObjectNode energy = content.putObject("energy");
        RunData.read(ResultFile.ENERGY.in(folder), Stream::toList)
                .forEach(row -> energy.put(row[1], Double.parseDouble(row[2])));
    }
}
