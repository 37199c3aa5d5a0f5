package mcptt.testbed.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassArchiveTest {
    @Test
    void anArchiveIsKeptUntilAnyJarChanges(@TempDir Path lib) throws IOException {
        Files.writeString(lib.resolve("mcptt.jar"), "main");
        Path other = Files.writeString(lib.resolve("other.jar"), "library");
        Path archive = Files.writeString(ClassArchive.nameIn(lib), "classes");
        assertThat(ClassArchive.nameIn(lib)).isEqualTo(archive);

        Files.setLastModifiedTime(other, FileTime.fromMillis(0));
        assertThat(ClassArchive.nameIn(lib)).isNotEqualTo(archive);
    }
}
