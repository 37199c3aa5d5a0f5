package mcptt.testbed.terminal;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import mcptt.client.Client;
import mcptt.client.line.Action;
import mcptt.client.line.Line;
import mcptt.client.line.Notice;
import mcptt.client.line.Notice.Kind;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.client.voice.Speech;
import mcptt.core.call.Labels;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.core.driver.netty.SocketNetwork;
import mcptt.core.driver.netty.Transport;
import mcptt.core.machine.Context;
import mcptt.core.net.Network;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.VoiceFrame;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Tally;
import mcptt.core.trace.Trace;
import mcptt.testbed.realtime.Waiting;
import mcptt.testbed.scenario.ClientSettings;
import mcptt.testbed.sound.Headset;
import mcptt.testbed.sound.Mixer;
import mcptt.testbed.sound.WavFile;
import org.jspecify.annotations.Nullable;

/** A client on ordinary sockets, with its sound. It has an event loop of its own, and any thread may call on it. */
public final class Radio implements AutoCloseable {
    /** A recording starts at the first sound, and longer pauses are cut to this many frames. */
    private static final int LONGEST_RECORDED_PAUSE = 50;

    private static final int MOST_NOTICES_KEPT = 10_000;

    private final EventLoop loop = Transport.newLoop("radio");
    private final RealTimeClock clock = new RealTimeClock(loop);

    /** Printing and writing can block, which the loop must not. */
    private final ExecutorService output = Executors.newSingleThreadExecutor();

    private final BlockingQueue<Kind> unseen = new LinkedBlockingQueue<>(MOST_NOTICES_KEPT);
    private final CompletableFuture<Boolean> firstAnswer = new CompletableFuture<>();
    private final Headset headset;
    private final Operator operator;
    private final @Nullable Mixer mixer;
    private final @Nullable WavFile recording;
    private final UserProfile user;
    private final Network network;
    private final Client client;
    private volatile boolean usesServer;
    private volatile boolean everReady;
    private volatile boolean recordingFailed;
    private List<?> affiliated = List.of();
    private long lastRecorded;

    public Radio(
            ClientSettings settings,
            ServiceProfile service,
            InetAddress address,
            Headset headset,
            Optional<Path> record,
            Trace meters,
            Operator operator) {
        this.headset = headset;
        this.operator = operator;
        this.mixer = record.isPresent() || headset.hasSpeaker() ? new Mixer() : null;
        this.recording = record.map(WavFile::new).orElse(null);
        this.user = settings.user(mixer != null);
        Trace trace = new Trace() {
            @Override
            public void counted(Tally tally, int count) {
                meters.counted(tally, count);
            }

            @Override
            public void discarded(String reason) {
                meters.discarded(reason);
            }

            @Override
            public void pressed(String group) {
                meters.pressed(group);
            }

            @Override
            public void settled(String group, AccessResult result) {
                meters.settled(group, result);
            }

            @Override
            public void told(String call, String event, String detail) {
                meters.told(call, event, detail);
            }

            @Override
            public void played(List<VoiceFrame> frames) {
                long tick = clock.nanos() / AmrWbMode.FRAME.toNanos();
                output.execute(() -> play(tick, frames));
            }
        };
        RandomGenerator random = new SecureRandom();
        this.network = new SocketNetwork(clock, address, trace).securedBy(settings.tls());
        Context context = new Context(clock, random, random, settings.timing(), trace);
        this.client =
                ask(() -> new Client(context, user, service, settings.groups(), settings.direct(network), this::told));
    }

    /** Starts to register, or with no server is ready at once. */
    public void switchOn(boolean withServer) {
        usesServer = withServer;
        ask(() -> {
            if (withServer) {
                client.connect(network);
            } else {
                client.lines().tell(Kind.READY, user.id());
            }
            return true;
        });
    }

    boolean usesServer() {
        return usesServer;
    }

    UserProfile user() {
        return user;
    }

    Speech microphone() {
        return headset.speech();
    }

    /** Completes when the client is in service, or has been refused it. */
    CompletableFuture<Boolean> firstAnswer() {
        return firstAnswer;
    }

    /** Whether the radio was ever in service, and has recorded all that it was to. */
    boolean hasWorked() {
        return everReady && !recordingFailed;
    }

    void perform(Action action) {
        ask(() -> {
            unseen.clear();
            client.perform(action);
            return true;
        });
    }

    void complain(String reason) {
        clock.execute(() -> client.lines().tell(Kind.ERROR, reason));
    }

    boolean isPressing() {
        return ask(client::isPressing);
    }

    String selectedName() {
        return ask(() -> client.lines().selected().map(Line::name).orElse(""));
    }

    void list() {
        List<LineView> lines = ask(() -> client.lines().all().stream()
                .map(line -> new LineView(
                        line.name(),
                        client.lines().selected().equals(Optional.of(line)),
                        affiliated.contains(line.name()),
                        Labels.of(line.status()),
                        Labels.of(line.urgency())))
                .toList());
        output.execute(() -> operator.list(lines));
    }

    /** Whether a notice of this kind has come since the last action, and since the last one that was looked for. A call that ends is idle. */
    boolean hasTold(Kind kind) {
        return Stream.generate(unseen::poll)
                .takeWhile(Objects::nonNull)
                .anyMatch(told -> told == kind || (kind == Kind.IDLE && told == Kind.CALL_ENDED));
    }

    /** Leaves the calls and the service, and finishes the recording. */
    @Override
    public void close() {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        clock.execute(() -> client.logOff(() -> done.complete(true)));
        Waiting.isDoneWithin(done, Duration.ofSeconds(5));
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
        Waiting.on(output, () -> {
            Optional.ofNullable(recording).ifPresent(WavFile::close);
            Optional.ofNullable(mixer).ifPresent(Mixer::close);
            return true;
        });
        output.shutdown();
    }

    private <T> T ask(Supplier<T> question) {
        return Waiting.on(clock, question);
    }

    private void told(Notice notice) {
        Kind kind = notice.kind();
        double seconds = (double) clock.nanos() / Clock.SECOND;
        output.execute(() -> operator.tell(seconds, notice));
        while (!unseen.offer(kind)) {
            unseen.poll();
        }
        if (kind == Kind.AFFILIATED || kind == Kind.NO_SERVICE) {
            affiliated = notice.values().get(0) instanceof List<?> groups ? groups : List.of();
        }
        if (Set.of(Kind.DENIED, Kind.REVOKED, Kind.FAILED, Kind.CALL_ENDED).contains(kind)) {
            clock.execute(() -> keyDown(notice.call()));
        }
        if (kind == Kind.READY) {
            everReady = true;
        }
        if (kind == Kind.READY || kind == Kind.NO_SERVICE) {
            firstAnswer.complete(true);
        }
    }

    /** There is no finger on this button, so it comes up when the floor is refused or lost. */
    private void keyDown(String call) {
        client.lines().all().stream()
                .filter(line -> line.name().equals(call) && !line.button().isWaiting())
                .forEach(line -> line.button().release());
    }

    private void play(long tick, List<VoiceFrame> frames) {
        byte[] sound = requireNonNull(mixer).mix(frames);
        headset.play(sound);
        if (recording != null && !recordingFailed) {
            long pause = recording.frames() == 0 ? 0 : Math.min(tick - lastRecorded - 1, LONGEST_RECORDED_PAUSE);
            lastRecorded = tick;
            try {
                recording.write(recording.frames() + pause, sound);
            } catch (UncheckedIOException e) {
                recordingFailed = true;
                complain(String.valueOf(e.getMessage()));
            }
        }
    }
}
