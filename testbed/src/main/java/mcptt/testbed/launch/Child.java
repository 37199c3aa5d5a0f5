package mcptt.testbed.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import mcptt.testbed.realtime.RunFailedException;
import mcptt.testbed.realtime.RunKey;
import mcptt.testbed.realtime.Waiting;

/** A process that a launcher has started. It ends when its standard input closes, so none can outlive the launcher. */
record Child(String name, Process process) {
    private static final String MAIN_CLASS = "mcptt.testbed.cli.Main";

    static Child start(String name, List<String> jvmOptions, List<String> arguments, RunKey key) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(NodeJvm.OPTIONS);
        command.addAll(jvmOptions);
        command.addAll(List.of(
                "--enable-native-access=ALL-UNNAMED", "-cp", System.getProperty("java.class.path"), MAIN_CLASS));
        command.addAll(arguments);
        command.add("--supervised");
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(Redirect.INHERIT);
        builder.environment().put(RunKey.VARIABLE, key.text());
        try {
            return new Child(name, builder.start());
        } catch (IOException e) {
            throw new RunFailedException("cannot start " + name + ": " + e.getMessage());
        }
    }

    CompletableFuture<Child> exit() {
        return process.onExit().thenApply(ended -> this);
    }

    /** Writes a line to the child's standard input. */
    void tell(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            process.destroy(); // it is dead or deaf, and its exit is what gets reported
        }
    }

    /** Reads a line of the child's standard output, or nothing at its end. */
    Optional<String> readLine() {
        try {
            return Optional.ofNullable(process.inputReader(UTF_8).readLine());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    void askToStop() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            process.destroy();
        }
    }

    void awaitExit(Duration patience) {
        if (!Waiting.isDoneWithin(exit(), patience)) {
            Waiting.resultOf(process.destroyForcibly().onExit());
        }
    }

    String describeDeath() {
        int status = process.exitValue();
        return name + " (process " + process.pid() + ") died "
                + (status > 128 ? "of signal " + (status - 128) : "with exit status " + status);
    }
}
