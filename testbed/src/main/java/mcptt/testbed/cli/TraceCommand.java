package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import mcptt.conformance.decode.Analysis;
import mcptt.conformance.decode.Secrets;
import mcptt.conformance.replay.Recording;
import mcptt.conformance.replay.Replay;
import mcptt.core.net.Addresses;
import mcptt.core.net.PlainText;
import mcptt.testbed.keys.KeyFolder;
import mcptt.testbed.realtime.Waiting;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Quantities;
import mcptt.testbed.trace.JsonLines;
import mcptt.testbed.trace.Ladder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "trace", description = "Decodes a capture, or replays it.", synopsisSubcommandLabel = "ACTION")
final class TraceCommand {
    static CommandLine with(Terminal terminal) {
        return new CommandLine(new TraceCommand())
                .addSubcommand(new Decode(terminal))
                .addSubcommand(new Play(terminal));
    }

    @Command(
            name = "decode",
            description = "Prints a capture's messages, calls and KPIs, and what breaks the standard.")
    static final class Decode implements Callable<Integer> {
        private final Terminal terminal;

        @Parameters(paramLabel = "FILE", description = "A pcap or pcapng file, which may be compressed with gzip.")
        Path file = Path.of("");

        @Option(names = "--json", description = "Prints an object on a line for each message, with every field.")
        boolean json;

        @Option(
                names = "--keys",
                paramLabel = "PATH",
                description = "Decrypts with a folder from 'mcptt keys', or with one user's file.")
        @Nullable
        Path keys;

        Decode(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public Integer call() {
            Secrets secrets = keys == null ? Secrets.none() : KeyFolder.secretsIn(keys);
            PrintStream out = new PrintStream(new BufferedOutputStream(terminal.whileWanted(), 1 << 16), false, UTF_8);
            try {
                if (json) {
                    Analysis.of(file, secrets, new JsonLines(out, terminal.err()));
                } else {
                    Ladder ladder = new Ladder(out, terminal.err());
                    ladder.conclude(Analysis.of(file, secrets, ladder));
                }
                out.flush();
                return Main.DONE;
            } catch (IOException e) {
                throw BadInputException.of("cannot read " + file, e);
            } catch (CancellationException e) {
                return Main.INTERRUPTED;
            }
        }
    }

    @Command(
            name = "replay",
            description =
                    "Sends a live server or client what one party of a capture received, and compares the answers.")
    static final class Play implements Callable<Integer> {
        private final Terminal terminal;

        @Parameters(paramLabel = "FILE", description = "A pcap or pcapng file, which may be compressed with gzip.")
        Path file = Path.of("");

        @Option(
                names = "--target",
                required = true,
                paramLabel = "HOST:PORT",
                converter = HostAndPort.class,
                description = "The live side's SIP address. Nothing is sent to another host.")
        @Nullable
        InetSocketAddress target;

        @Option(
                names = "--as",
                paramLabel = "HOST:PORT",
                converter = HostAndPort.class,
                description = "The SIP address in the capture that the target stands for. Default: the server's.")
        @Nullable
        InetSocketAddress party;

        @Option(
                names = "--listen",
                paramLabel = "HOST:PORT",
                converter = HostAndPort.class,
                description = "Our own SIP address, for a client to register with. Default: a free port.")
        @Nullable
        InetSocketAddress listen;

        @Option(
                names = "--patience",
                paramLabel = "TIME",
                description = "How long a SIP message may be overdue. Default: 2s.")
        String patience = "2s";

        Play(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public Integer call() {
            InetSocketAddress live = HostAndPort.resolveOne("--target", requireNonNull(target));
            InetSocketAddress local = listen != null
                    ? HostAndPort.resolveOne("--listen", listen)
                    : new InetSocketAddress(HostAndPort.addressThatReaches(live), 0);
            Duration wait = Quantities.duration(patience)
                    .orElseThrow(() -> new BadInputException(
                            "--patience: expected a time such as 2s, but found '" + patience + "'"));
            Recording recording = read();
            terminal.err()
                    .println("Replaying what " + Addresses.text(recording.original()) + " received, to "
                            + Addresses.text(live) + (recording.hasMedia() ? "" : "; the capture has only SIP"));
            CompletableFuture<Replay.Result> replay =
                    CompletableFuture.supplyAsync(() -> Replay.run(recording, local, live, wait));
            Waiting.resultOf(CompletableFuture.anyOf(replay, terminal.stop()));
            if (!replay.isDone()) {
                return Main.INTERRUPTED;
            }
            Replay.Result result = replay.join();
            result.differences()
                    .forEach(each -> terminal.out()
                            .println(PlainText.of(String.format(
                                    Locale.ROOT,
                                    "%8.3f s  to %s  captured: %s  live: %s",
                                    each.seconds(),
                                    Addresses.text(each.peer()),
                                    each.captured(),
                                    each.live()))));
            terminal.out()
                    .printf(
                            "%d packets sent, %d answers compared, %s%n",
                            result.sent(),
                            result.compared(),
                            result.differences().isEmpty()
                                    ? "no difference"
                                    : result.differences().size() + " different");
            return result.differences().isEmpty() ? Main.DONE : Main.FAILED;
        }

        private Recording read() {
            try {
                return Recording.read(
                                file,
                                Optional.ofNullable(party).map(named -> HostAndPort.resolve("--as", named)),
                                warning -> terminal.err().println("mcptt: warning: " + warning))
                        .orElseThrow(() -> new BadInputException(
                                file + " holds no SIP" + (party == null ? "" : " of the party in --as")));
            } catch (IOException e) {
                throw BadInputException.of("cannot read " + file, e);
            }
        }
    }
}
