package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import mcptt.testbed.Results;

/** The outcome of a command that was run in this process. */
public record Invocation(int status, String out, String err) {
    public static Invocation of(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                new CompletableFuture<>(),
                new CompletableFuture<>());
        return new Invocation(Main.run(terminal, arguments), out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs a scenario in virtual time, which must succeed. */
    public static Results simulate(Path folder, String... arguments) {
        Invocation run =
                of(Stream.concat(Stream.of("run", "--virtual-time", "--out", folder.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        return new Results(folder);
    }
}
