package mcptt.testbed.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.BadInputException;

/** A setting, and the values that a sweep gives it. */
public record Axis(String key, List<String> values) {
    /** Reads {@code KEY=A,B,C}. A comma within brackets or braces is part of a value. */
    public static Axis parse(String option) {
        String[] keyAndValues = option.split("=", 2);
        List<String> values = new ArrayList<>();
        String text = keyAndValues.length == 2 ? keyAndValues[1] + "," : ",";
        for (int i = 0, start = 0, depth = 0; i < text.length(); i++) {
            depth += "[{".indexOf(text.charAt(i)) >= 0 ? 1 : "]}".indexOf(text.charAt(i)) >= 0 ? -1 : 0;
            if (text.charAt(i) == ',' && (depth <= 0 || i == text.length() - 1)) {
                values.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        if (keyAndValues[0].isBlank()
                || values.contains("")
                || Set.copyOf(values).size() < values.size()) {
            throw new BadInputException("--vary " + option
                    + ": expected a key and different values, such as radio.sidelink.period=40ms,80ms");
        }
        if (keyAndValues[0].strip().equals("seed")) {
            throw new BadInputException("--vary " + option + ": expected another key, since --seeds varies the seed");
        }
        return new Axis(keyAndValues[0].strip(), values);
    }

    Assignment at(String value) {
        return new Assignment("--vary " + key + "=" + value, key, value);
    }
}
