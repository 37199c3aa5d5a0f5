package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import mcptt.testbed.realtime.Waiting;

/**
 * A command's ties to its process.
 *
 * @param out for results
 * @param err for progress and errors
 * @param stop completes when the process is asked to end
 * @param exitStatus completes when the command has finished
 */
record Terminal(
        InputStream in,
        PrintStream out,
        PrintStream err,
        CompletableFuture<Boolean> stop,
        CompletableFuture<Integer> exitStatus) {
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(30);

    /** Whether a person is at the other end, rather than a pipe or a file. */
    @SuppressWarnings(
            "SystemConsoleNull") // From Java 22 on there may be a console all the same, and then JLine finds out.
    boolean isInteractive() {
        return in == System.in && System.console() != null;
    }

    /** Standard output for a long listing. Writing to it throws once its reader has gone or the process is to end. */
    OutputStream whileWanted() {
        return new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                Terminal.this.out.write(bytes, offset, length);
                if (stop.isDone() || Terminal.this.out.checkError()) {
                    throw new CancellationException();
                }
            }
        };
    }

    /** On SIGINT or SIGTERM, the command is asked to stop and the process then exits with the command's own status. */
    static Terminal ofThisProcess() {
        Terminal terminal = new Terminal(
                System.in,
                new PrintStream(System.out, true, UTF_8),
                new PrintStream(System.err, true, UTF_8),
                new CompletableFuture<>(),
                new CompletableFuture<>());
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            terminal.stop.complete(true);
            boolean finished = Waiting.isDoneWithin(terminal.exitStatus, TIME_TO_FINISH);
            Runtime.getRuntime().halt(finished ? terminal.exitStatus.join() : Main.FAILED);
        }));
        return terminal;
    }
}
