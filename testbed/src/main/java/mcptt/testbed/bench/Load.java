package mcptt.testbed.bench;

import io.netty.channel.EventLoop;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import mcptt.client.Client;
import mcptt.client.line.Action;
import mcptt.client.line.Notice;
import mcptt.client.line.Notice.Kind;
import mcptt.client.voice.Speech;
import mcptt.core.call.Labels;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.core.driver.netty.SocketNetwork;
import mcptt.core.driver.netty.Transport;
import mcptt.core.machine.Context;
import mcptt.core.net.Addresses;
import mcptt.core.net.Network;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Trace;
import mcptt.testbed.realtime.RunFailedException;
import mcptt.testbed.realtime.Waiting;
import mcptt.testbed.scenario.ClientSettings;
import mcptt.testbed.settings.Assignment;
import org.HdrHistogram.Histogram;

/** Many of the product's own clients on real sockets and one event loop. Its methods wait, and are for another thread. */
final class Load implements AutoCloseable {
    private static final int REGISTERING_AT_ONCE = 32;
    private static final Duration PATIENCE = Duration.ofSeconds(40);

    /** From one user's release to the next one's press. */
    private static final Duration GAP = Duration.ofMillis(110);

    /** The clients never see the voice that {@link Ears} takes, and must not miss it. */
    private static final List<Assignment> SETTINGS = Stream.of(
                    "rtcp-interval=0s", "registration-check=30min", "timers.T103=1h")
            .map(Assignment::parse)
            .toList();

    /** What came of a spell of talk. */
    record Talk(Ears.Count voice, Histogram accessMicros, long refused) {}

    private final Population population;
    private final CompletableFuture<?> stop;
    private final EventLoop loop = Transport.newLoop("load");
    private final RealTimeClock clock = new RealTimeClock(loop);
    private final Ears ears = new Ears();
    private final List<Client> clients = new ArrayList<>();
    private final Map<Kind, Integer> told = new EnumMap<>(Kind.class);
    private final Invitations invitations = new Invitations(clock);
    private final Histogram accessMicros = new Histogram(3);
    private String lastTrouble = "no answer";

    private long refused;

    Load(Population population, CompletableFuture<?> stop) {
        this.population = population;
        this.stop = stop;
    }

    /** Registers, authorises and affiliates every user. */
    void register(InetSocketAddress server, InetAddress local, List<Assignment> changes) {
        List<Assignment> settings =
                Stream.concat(SETTINGS.stream(), changes.stream()).toList();
        List<Ears.Circle> circles = Stream.generate(() -> new Ears.Circle(population.members()))
                .limit(population.groups())
                .toList();
        for (int user = 0; user < population.users(); user++) {
            int group = user / population.members();
            ClientSettings own = new ClientSettings(Population.user(user), List.of(Population.group(group)), settings);
            Network network = new LoadNetwork(
                    new SocketNetwork(clock, addressOf(user, local), Trace.NONE),
                    ears,
                    circles.get(group),
                    invitations::before);
            await(Kind.READY, user - REGISTERING_AT_ONCE);
            onLoop(() -> start(own, server, network));
        }
        await(Kind.READY, population.users());
    }

    /** Starts each group's call, and returns the longest time from a caller's action to the last member's INVITE. */
    Duration call() {
        long longest = 0;
        onLoop(told::clear);
        for (int group = 0; group < population.groups(); group++) {
            Client caller = clients.get(group * population.members());
            long start = Waiting.on(clock, () -> {
                invitations.expect(population.members() - 1);
                caller.perform(Action.of(Action.Verb.CALL));
                return clock.nanos();
            });
            await(Kind.CALL_STARTED, (group + 1) * population.members());
            longest = Math.max(longest, Waiting.on(clock, invitations::lastNanos) - start);
        }
        return Duration.ofNanos(longest);
    }

    /** Every group talks, its members by turns. The groups are spread evenly over a turn, and over a frame. */
    Talk talk(Duration length, Duration turn) {
        ears.take();
        onLoop(() -> {
            accessMicros.reset();
            refused = 0;
            long end = clock.nanos() + length.toNanos();
            for (int group = 0; group < population.groups(); group++) {
                List<Client> members =
                        clients.subList(group * population.members(), (group + 1) * population.members());
                long firstTurn = turn.toNanos() * (group + 1) / population.groups();
                long offset = AmrWbMode.FRAME.toNanos() * (group / 20) + AmrWbMode.FRAME.toNanos() * (group % 20) / 20;
                clock.at(
                        clock.nanos() + offset,
                        () -> takeTurn(members, 0, turn.equals(length) ? turn.toNanos() : firstTurn, turn, end));
            }
        });
        pause(length.plus(GAP));
        Ears.Count voice = ears.take();
        return Waiting.on(clock, () -> new Talk(voice, accessMicros.copy(), refused));
    }

    void leave() {
        onLoop(told::clear);
        for (int user = 0; user < population.users(); user++) {
            Client client = clients.get(user);
            await(Kind.CALL_ENDED, user - REGISTERING_AT_ONCE);
            onLoop(() -> client.perform(Action.of(Action.Verb.LEAVE)));
        }
        await(Kind.CALL_ENDED, population.users());
        pause(Duration.ofMillis(500));
    }

    /** Deregisters, a few users at a time, for as long as the server answers. */
    @Override
    public void close() {
        for (int first = 0; first < clients.size(); first += REGISTERING_AT_ONCE) {
            List<CompletableFuture<Boolean>> answers = new ArrayList<>();
            for (Client client : clients.subList(first, Math.min(clients.size(), first + REGISTERING_AT_ONCE))) {
                CompletableFuture<Boolean> answer = new CompletableFuture<>();
                clock.execute(() -> client.logOff(() -> answer.complete(true)));
                answers.add(answer);
            }
            if (!answers.stream().allMatch(answer -> Waiting.isDoneWithin(answer, Duration.ofSeconds(1)))) {
                break;
            }
        }
        loop.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
        ears.close();
    }

    /** Linux has a loopback address for everyone. Clients that share one look to a server as if behind NAT. */
    private static InetAddress addressOf(int user, InetAddress local) {
        boolean spread = local.isLoopbackAddress()
                && local instanceof Inet4Address
                && System.getProperty("os.name").equals("Linux");
        return spread ? Addresses.of(new byte[] {127, 1, (byte) (user / 250), (byte) (1 + user % 250)}) : local;
    }

    private void start(ClientSettings settings, InetSocketAddress server, Network network) {
        Trace trace = new Trace() {
            private long pressedNanos;

            @Override
            public void pressed(String group) {
                pressedNanos = clock.hostNanos();
            }

            @Override
            public void settled(String group, AccessResult result) {
                if (result.isGrant()) {
                    accessMicros.recordValue((clock.hostNanos() - pressedNanos) / 1000);
                } else {
                    refused++;
                }
            }
        };
        RandomGenerator random = new SecureRandom();
        Client client = new Client(
                new Context(clock, random, random, settings.timing(), trace),
                settings.user(false),
                settings.service(server, Optional.empty(), 0),
                settings.groups(),
                Optional.empty(),
                this::told);
        clients.add(client);
        client.connect(network);
    }

    private void told(Notice notice) {
        told.merge(notice.kind(), 1, Integer::sum);
        if (notice.kind() == Kind.NO_SERVICE || notice.kind() == Kind.REFUSED) {
            lastTrouble = notice.sentence();
        }
    }

    /** No turn starts so late that its grant would come after the end. */
    private void takeTurn(List<Client> members, int number, long nanos, Duration turn, long end) {
        Client talker = members.get(number % members.size());
        long over = Math.min(end, clock.nanos() + Math.max(nanos, 3 * GAP.toNanos()));
        long frames = (over - clock.nanos() - GAP.toNanos()) / AmrWbMode.FRAME.toNanos();
        talker.perform(Action.of(Action.Verb.PRESS)
                .saying(Speech.of(
                        Collections.nCopies((int) Math.max(1, frames), AmrWbMode.KBPS_23_85.blankFrame()), false)));
        talker.lines()
                .selected()
                .orElseThrow()
                .button()
                .onUp(() -> clock.after(GAP, () -> {
                    if (clock.nanos() < end - 3 * GAP.toNanos()) {
                        takeTurn(members, number + 1, turn.toNanos(), turn, end);
                    }
                }));
    }

    private void await(Kind kind, int count) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (Waiting.on(clock, () -> told.getOrDefault(kind, 0)) < count) {
            pause(Duration.ofMillis(2));
            if (System.nanoTime() - deadline > 0) {
                throw new RunFailedException("not all of the load's clients got to '" + Labels.of(kind) + "': "
                        + Waiting.on(clock, () -> lastTrouble));
            }
        }
    }

    private void pause(Duration time) {
        if (Waiting.isDoneWithin(stop, time)) {
            throw new CancellationException();
        }
    }

    private void onLoop(Runnable task) {
        Waiting.on(clock, () -> {
            task.run();
            return true;
        });
    }
}
