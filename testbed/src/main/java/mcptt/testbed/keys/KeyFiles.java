package mcptt.testbed.keys;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import mcptt.testbed.settings.BadInputException;

/** Key files are JSON that only their owner can read. No message quotes from one. */
public final class KeyFiles {
    static final int FORMAT = 1;

    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS, SerializationFeature.INDENT_OUTPUT)
            .enable(
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private KeyFiles() {}

    static <T> T read(Path file, Class<T> kind) {
        try {
            return parse(Files.readString(file), kind, file.toString());
        } catch (IOException e) {
            throw BadInputException.of("cannot read " + file, e);
        }
    }

    static <T> T parse(String text, Class<T> kind, String source) {
        try {
            JsonNode tree = JSON.readTree(text);
            if (tree.path("format").asInt() > FORMAT) {
                throw new BadInputException(source + " is of a later version's format");
            }
            for (JsonNode identity : tree.path("identities")) {
                JSON.treeToValue(identity, Identity.class).toHolder();
            }
            return requireNonNull(JSON.treeToValue(tree, kind));
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException | NullPointerException e) {
            throw new BadInputException(source + " is not the key file of a "
                    + kind.getSimpleName().replace("File", "").toLowerCase(Locale.ROOT)
                    + ", as 'mcptt keys' writes it");
        }
    }

    static String text(Object content) {
        return JSON.valueToTree(content).toPrettyString() + "\n";
    }

    /** Replaces a file in one step. A temporary file is made for its owner alone, and so is the folder. */
    public static void write(Path file, String text) {
        try {
            Path folder = requireNonNull(file.toAbsolutePath().getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
                }
            }
            Files.move(
                    Files.writeString(Files.createTempFile(folder, ".", ".new"), text),
                    file,
                    StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw BadInputException.of("cannot write " + file, e);
        }
    }
}
