package mcptt.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** Test data that lies beside the project and is not part of it. A test that needs it is skipped where it is absent. */
public final class SharedData {
    private static final Path ROOT = Path.of("..", "shared", "data");

    private SharedData() {}

    public static byte[] read(String name) throws IOException {
        Path file = ROOT.resolve(name);
        if (!Files.exists(file)) {
            System.err.println("NOTICE: skipping a test, since " + file + " is absent");
        }
        assumeTrue(Files.exists(file), file + " is absent");
        return Files.readAllBytes(file);
    }

    /** A test vector: a datagram, and its {@code key=value} items in wire order. */
    public record Vector(String name, byte[] bytes, List<String> expected) {}

    public static List<Vector> vectors(String name) throws IOException {
        return new String(read("vectors/" + name), UTF_8)
                .lines()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row -> new Vector(row[0], HexFormat.of().parseHex(row[2]), List.of(row[3].split(" \\| ", -1))))
                .toList();
    }
}
