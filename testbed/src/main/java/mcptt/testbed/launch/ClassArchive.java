package mcptt.testbed.launch;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mcptt.testbed.realtime.RunKey;

/**
 * The JVM's archive of the classes that a node loads, which spares each node reading and verifying them. The first run
 * makes it, beside the jars. It suits only the JVM and the jars that made it, so its name is a hash of those.
 */
final class ClassArchive {
    private static final String SUFFIX = ".jsa";
    private static final Duration MAKING_TIME = Duration.ofMinutes(1);

    /** The JVM would say on standard output what it leaves out of an archive, or why it ignores one. */
    private static final String QUIET = "-Xlog:cds*=off";

    private ClassArchive() {}

    /** The options that make a JVM use the archive. There are none where it cannot be made, and nodes start slower. */
    static List<String> options(RunKey key) {
        String classPath = System.getProperty("java.class.path");
        boolean packaged = classPath.endsWith(".jar") && !classPath.contains(File.pathSeparator);
        if (!packaged || !System.getProperty("java.vm.info").contains("sharing")) {
            return List.of();
        }
        try {
            Path archive = nameIn(Path.of(classPath).toAbsolutePath().resolveSibling(""));
            if (!Files.exists(archive)) {
                make(archive, key);
            }
            return List.of("-XX:SharedArchiveFile=" + archive, QUIET);
        } catch (IOException e) {
            return List.of();
        }
    }

    static Path nameIn(Path folder) throws IOException {
        int hash = Objects.hash(System.getProperty("java.home"), System.getProperty("java.vm.version"), folder);
        for (Path jar : filesIn(folder, ".jar")) {
            hash = Objects.hash(hash, Files.size(jar), Files.getLastModifiedTime(jar));
        }
        return folder.resolve("classes-" + Integer.toHexString(hash) + SUFFIX);
    }

    /** Runs that start together each make a draft, and none sees half an archive. */
    private static void make(Path archive, RunKey key) throws IOException {
        Path folder = archive.resolveSibling("");
        for (Path outdated : filesIn(folder, SUFFIX)) {
            Files.deleteIfExists(outdated);
        }
        Path draft = Files.createTempFile(folder, "classes-", ".draft");
        try {
            Child maker = Child.start(
                    "a rehearsal", List.of("-XX:ArchiveClassesAtExit=" + draft, QUIET), List.of("rehearse"), key);
            maker.awaitExit(MAKING_TIME);
            if (maker.process().exitValue() != 0) {
                throw new IOException(maker.describeDeath());
            }
            Files.move(draft, archive, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static List<Path> filesIn(Path folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }
}
