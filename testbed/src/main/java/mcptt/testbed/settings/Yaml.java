package mcptt.testbed.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Reads YAML, and so JSON too. Every scalar stays text until a schema says what it is, so a name can be {@code no}. */
public final class Yaml {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_VALUES = 1_000_000;
    private static final int MAX_BYTES = 16 << 20;

    private final IntFunction<String> originOfLine;
    private int values;

    private Yaml(IntFunction<String> originOfLine) {
        this.originOfLine = originOfLine;
    }

    public static Setting read(Path file) {
        return parse(textOf(file), file.toString());
    }

    public static String textOf(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw BadInputException.of("cannot read " + file, e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new BadInputException(file + ": larger than " + (MAX_BYTES >> 20) + " MiB");
        }
        boolean utf16 = bytes.length > 1 && bytes[0] + bytes[1] == (byte) 0xFE + (byte) 0xFF;
        try {
            Charset charset = utf16 ? UTF_16 : UTF_8;
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new BadInputException(file + ": not UTF-8 or UTF-16 text; save it as UTF-8");
        }
    }

    public static Setting parse(String text, String source) {
        return new Yaml(line -> source + ":" + line).document(text, "");
    }

    /** Reads a value that was given on the command line for the setting at a path. */
    public static Setting parseOption(String text, String option, String path) {
        return new Yaml(line -> option).document(text, path);
    }

    private Setting document(String text, String path) {
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(MAX_BYTES)
                .setMaxAliasesForCollections(MAX_VALUES)
                .build();
        try {
            return new Compose(settings)
                    .composeString(text)
                    .map(root -> convert(root, origin(root.getStartMark()), path, 0))
                    .orElseGet(() -> Setting.scalar(originOfLine.apply(1), path, NullNode.instance));
        } catch (MarkedYamlEngineException e) {
            String within = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            String hint = text.contains(":\u00A0") ? "; a colon has a no-break space behind it" : "";
            throw new BadInputException(
                    origin(e.getProblemMark()) + ": not valid YAML: " + e.getProblem() + within + hint);
        } catch (YamlEngineException e) {
            throw new BadInputException(originOfLine.apply(1) + ": not valid YAML: " + e.getMessage());
        } catch (StackOverflowError e) {
            throw new BadInputException(originOfLine.apply(1) + ": nested more than " + MAX_DEPTH + " deep");
        }
    }

    private Setting convert(Node node, String origin, String path, int depth) {
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw new BadInputException(
                    origin + ": nested more than " + MAX_DEPTH + " deep, or over " + MAX_VALUES + " values long");
        }
        if (node instanceof SequenceNode sequence) {
            List<Setting> items = new ArrayList<>();
            for (Node item : sequence.getValue()) {
                items.add(convert(item, origin(item.getStartMark()), Setting.childPath(path, items.size()), depth + 1));
            }
            return Setting.list(origin, path, items);
        }
        if (node instanceof MappingNode mapping) {
            Map<String, Setting> fields = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                String key = entry.getKeyNode() instanceof ScalarNode name ? name.getValue() : "?";
                Setting field = convert(
                        entry.getValueNode(),
                        origin(entry.getKeyNode().getStartMark()),
                        Setting.childPath(path, key),
                        depth + 1);
                Setting earlier = fields.put(key, field);
                if (earlier != null) {
                    throw field.error("is set twice; it is also at " + earlier.origin());
                }
            }
            return Setting.map(origin, path, fields);
        }
        String text = ((ScalarNode) node).getValue();
        return Setting.scalar(
                origin,
                path,
                node.getTag().equals(Tag.NULL) && text.isEmpty() ? NullNode.instance : new TextNode(text));
    }

    private String origin(Optional<Mark> mark) {
        return originOfLine.apply(mark.map(Mark::getLine).orElse(0) + 1);
    }
}
