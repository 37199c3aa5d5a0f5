package mcptt.testbed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Starts processes, and ends those that a test leaves. A command's arguments are parted by spaces. */
final class Programs implements AutoCloseable {
    static final Path MCPTT = Path.of("testbed/target/dist/bin/mcptt").toAbsolutePath();

    private final List<Process> started = new ArrayList<>();

    Running mcptt(Path folder, String arguments) throws IOException {
        return mcptt(folder, arguments, Map.of());
    }

    Running mcptt(Path folder, String arguments, Map<String, String> environment) throws IOException {
        return start(folder, MCPTT.toString(), arguments, environment);
    }

    Running tool(Path folder, String program, String arguments) throws IOException {
        Tools.require(program);
        return start(folder, program, arguments, Map.of());
    }

    private Running start(Path folder, String program, String arguments, Map<String, String> environment)
            throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(program), Stream.of(arguments.split(" +", -1)))
                                .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        started.add(process);
        return new Running(process, Output.of(process));
    }

    @Override
    public void close() {
        started.forEach(process -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        });
    }
}
