package mcptt.testbed.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcptt.testbed.realtime.RunFailedException;
import mcptt.testbed.realtime.Waiting;
import org.jspecify.annotations.Nullable;

/** A process under measurement. What it has used is read from Linux's /proc, or less finely from Java. */
final class Program implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);

    private final String name;
    private final Process process;
    private final List<String> said = new ArrayList<>();

    /** What a program used from its start to its end. The memory is NaN where it cannot be read. */
    record Usage(double cpuSeconds, double peakMegabytes) {}

    Program(List<String> command, Map<String, String> environment) {
        this.name = String.join(" ", command);
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().putAll(environment);
        try {
            this.process = builder.start();
        } catch (IOException e) {
            throw new RunFailedException("cannot start " + name + ": " + e.getMessage());
        }
    }

    /** The command line by which a user would run the product. */
    static List<String> mcptt(String... arguments) {
        Path script =
                Path.of(System.getProperty("java.class.path")).toAbsolutePath().resolveSibling("../bin/mcptt");
        return Stream.concat(Stream.of(script.normalize().toString()), Stream.of(arguments))
                .toList();
    }

    static boolean isInstalled(String program) {
        return Stream.of(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    /** Runs a program that prints little to its end. */
    static Usage run(List<String> command) {
        try (Program program = new Program(command, Map.of())) {
            double cpu = 0;
            double peak = Double.NaN;
            while (!Waiting.isDoneWithin(program.process.onExit(), POLL)) {
                cpu = Math.max(cpu, program.coarseCpuNanos() / 1e9);
                peak = program.megabytes("VmHWM").orElse(peak);
            }
            if (program.process.exitValue() != 0) {
                program.await("(?!)");
            }
            return new Usage(cpu, peak);
        }
    }

    long pid() {
        return process.pid();
    }

    /** Reads on until a line has a match, and returns that. */
    String await(String regex) {
        Pattern wanted = Pattern.compile(regex);
        try {
            for (String line = nextLine(); line != null; line = nextLine()) {
                said.add(line);
                Matcher match = wanted.matcher(line);
                if (match.find()) {
                    return match.group();
                }
            }
        } catch (IOException e) {
            said.add(e.toString());
        }
        throw new RunFailedException(name + " ended early: "
                + String.join(" ", said.subList(Math.max(0, said.size() - 3), said.size())));
    }

    /** Of all its threads, in user and kernel mode. */
    long cpuNanos() {
        try (Stream<Path> threads = Files.list(inProc("task"))) {
            long nanos = 0;
            for (Path thread : threads.toList()) {
                nanos += Long.parseLong(
                        Files.readString(thread.resolve("schedstat")).split(" ", 2)[0]);
            }
            // A thread that has ended counts only in the coarse figure.
            return Math.max(nanos, coarseCpuNanos());
        } catch (IOException e) {
            return coarseCpuNanos();
        }
    }

    /** The entries of a folder in /proc, or 0 where there is none. */
    long count(String folder) {
        try (Stream<Path> entries = Files.list(inProc(folder))) {
            return entries.count();
        } catch (IOException e) {
            return 0;
        }
    }

    /** A size in the process's status. */
    OptionalDouble megabytes(String key) {
        try (Stream<String> lines = Files.lines(inProc("status"))) {
            return lines.filter(line -> line.startsWith(key + ":"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                    .findFirst();
        } catch (IOException | UncheckedIOException e) {
            return OptionalDouble.empty();
        }
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        if (!Waiting.isDoneWithin(process.onExit(), Duration.ofSeconds(30))) {
            process.destroyForcibly();
        }
    }

    private @Nullable String nextLine() throws IOException {
        return process.inputReader(UTF_8).readLine();
    }

    private long coarseCpuNanos() {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
    }

    private Path inProc(String file) {
        return Path.of("/proc", String.valueOf(pid()), file);
    }
}
