package mcptt.testbed.conformance;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import mcptt.testbed.realtime.Waiting;

/** A program that is worked as a piped {@code mcptt client} is: a command on each line in, and a JSON event on each out. */
public interface RadioProgram {
    /** A running program. Closing its input ends it, and {@code end} then waits for that. */
    record Pipes(OutputStream commands, InputStream events, Runnable end) {}

    Pipes start(List<String> arguments) throws IOException;

    /** A shell command, which is given the arguments behind its own. */
    static RadioProgram of(String command) {
        return arguments -> {
            Process process = new ProcessBuilder(
                            Stream.concat(Stream.of("sh", "-c", command + " \"$@\"", "sh"), arguments.stream())
                                    .toList())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            return new Pipes(process.getOutputStream(), process.getInputStream(), () -> {
                if (!Waiting.isDoneWithin(process.onExit(), Duration.ofSeconds(10))) {
                    process.descendants().forEach(ProcessHandle::destroyForcibly);
                    process.destroyForcibly();
                }
            });
        };
    }
}
