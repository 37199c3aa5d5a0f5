package mcptt.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.profile.Credentials;
import mcptt.client.profile.DirectNetwork;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.client.profile.UserProfile.Preference;
import mcptt.client.voice.Speech;
import mcptt.core.call.Commencement;
import mcptt.core.ip.AddressPlan;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.Timing;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpCodec;
import mcptt.core.monp.MonpMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sip.Hop;
import mcptt.core.sip.Way;
import mcptt.core.testing.RecordedTrace;
import mcptt.core.testing.TestNetwork;
import org.junit.jupiter.api.Test;

/** Five random users on a link that loses, delays and splits, and what they come to once all are in range. */
class OffNetworkPropertyTest {
    private static final int MOST_SEEDS = 3_000;
    private static final List<Integer> USERS = List.of(1, 2, 3, 4, 5);
    private static final List<Verb> VERBS = List.of(
            Verb.PRESS,
            Verb.PRESS,
            Verb.PRESS,
            Verb.PRESS,
            Verb.RELEASE,
            Verb.RELEASE,
            Verb.RELEASE,
            Verb.CALL,
            Verb.CALL,
            Verb.LEAVE,
            Verb.LEAVE,
            Verb.EMERGENCY,
            Verb.IMMINENT_PERIL,
            Verb.DOWNGRADE,
            Verb.DOWNGRADE,
            Verb.BROADCAST,
            Verb.ANSWER,
            Verb.DECLINE,
            Verb.POSITION,
            Verb.ACCEPT,
            Verb.ALERT,
            Verb.CANCEL_ALERT);

    /** Every limit is short enough to be reached, and so are the last sendings of the private call. */
    private static final Timing BRISK = new Timing(
            Stream.of(
                            "T206=4000 T207=1000 T230=3000 T233=600 TFG2=1500 TFG4=1500 TFG5=2500 TFG6=25000 TFG13=6000 TFG14=6000 TFB1=2500 TFB2=500 TFB3=900 TFP2=2500 TFP5=9000 TFP7=300 TFP8=3000 TFE1=2000 TFE2=800 T203=1200"
                                    .split(" ", -1))
                    .map(pair -> pair.split("=", -1))
                    .collect(Collectors.toMap(
                            pair -> StandardTimer.valueOf(pair[0]),
                            pair -> Duration.ofMillis(Long.parseLong(pair[1])))),
            Map.of());

    /** Each as the kind of machine, a state and an event. */
    private final Set<String> listed = new TreeSet<>();

    private final Set<String> run = new HashSet<>();

    @Test
    void aGroupComesBackToOneCallAndOneTalkerAndEveryTransitionIsReachedOnTheWay() throws MalformedException {
        // A few transitions need a rare order of events, so the runs go on until those have come too.
        for (int seed = 0;
                seed < Integer.getInteger("seeds", 300) || (seed < MOST_SEEDS && !run.containsAll(listed));
                seed++) {
            new Trial(seed).play();
        }
        assertThat(listed.stream().map(line -> line.split(" / ", 2)[0]).distinct())
                .containsExactly(
                        "broadcast",
                        "emergency-alert",
                        "floor-participant",
                        "group-call",
                        "group-call-type",
                        "private-call",
                        "private-call-type");
        assertThat(listed.stream().filter(line -> !run.contains(line)))
                .as("transitions that no run reached")
                .isEmpty();
    }

    private final class Trial {
        private final int seed;
        private final RandomGenerator random;
        private final TestNetwork wire = new TestNetwork();
        private final Map<Integer, Client> clients = new TreeMap<>();
        private final Map<Integer, RecordedTrace> traces = new HashMap<>();
        private final int[] side = new int[USERS.size() + 1];

        Trial(int seed) {
            this.seed = seed;
            this.random = new SplittableRandom(seed);
            wire.timing = seed % 3 == 0 ? Timing.DEFAULTS : BRISK;
            USERS.forEach(this::add);
        }

        void play() throws MalformedException {
            double loss = random.nextDouble(0.5);
            int longestDelay = 10 + random.nextInt(150);
            wire.fate = packet -> List.of(Duration.ofMillis(random.nextInt(1, longestDelay)));
            wire.reaches = (from, to) -> side[from] == side[to] && random.nextDouble() > loss;
            for (int step = 0; step < 150; step++) {
                int user = 1 + random.nextInt(USERS.size());
                if (random.nextInt(12) == 0) {
                    side[user] = random.nextInt(2);
                }
                Verb verb = VERBS.get(random.nextInt(VERBS.size()));
                boolean privately = !verb.isForGroupsOnly() && user <= 2 && random.nextInt(3) <= seed % 2;
                act(user, verb, privately ? List.of("sip:" + (3 - user) + "@x") : List.of());
                wire.run(random.nextBoolean() ? random.nextInt(100) : random.nextInt(900));
            }

            wire.lose(packet -> false);
            wire.reaches = (from, to) -> true;
            wire.run(1_500);
            wire.sent.clear();
            wire.run(20);
            assertThat(sendersOf("RTP", 16_384)).as("talkers with seed " + seed).hasSizeLessThanOrEqualTo(1);
            if (wire.timing.equals(Timing.DEFAULTS)) {
                comeToOneCall();
            }
            clients.values()
                    .forEach(client ->
                            client.lines().all().forEach(line -> line.button().release()));
            traces.values()
                    .forEach(trace -> assertThat(trace.outcomes)
                            .as("outcomes with seed " + seed)
                            .hasSameSizeAs(trace.pressNanos));
        }

        /** After one refresh interval at its longest, the announcements are all alike and each member is heard by all. */
        private void comeToOneCall() throws MalformedException {
            clients.values()
                    .forEach(client ->
                            client.lines().all().forEach(line -> line.button().release()));
            USERS.forEach(n -> act(n, Verb.CALL, List.of()));
            wire.run(14_000);
            wire.sent.clear();
            wire.run(27_000);
            Set<List<Object>> calls = new HashSet<>();
            for (TestNetwork.Sent sent : wire.named("GROUP CALL ANNOUNCEMENT")) {
                MonpMessage announcement = MonpCodec.decode(Unpooled.wrappedBuffer(sent.payload()));
                calls.add(List.of(announcement.get(Element.CALL_ID), announcement.get(Element.CALL_TYPE)));
            }
            assertThat(calls).as("calls with seed " + seed).hasSize(1);
            assertThat(clients.values().stream()
                            .map(client ->
                                    client.lines().named("fire").orElseThrow().urgency())
                            .distinct())
                    .as("urgencies with seed " + seed)
                    .hasSize(1);
            for (int talker : USERS) {
                List<Integer> before =
                        USERS.stream().map(n -> traces.get(n).framesHeard).toList();
                act(talker, Verb.PRESS, List.of());
                wire.run(300);
                act(talker, Verb.RELEASE, List.of());
                wire.run(100);
                assertThat(USERS.stream().filter(n -> traces.get(n).framesHeard == before.get(n - 1)))
                        .as("who did not hear with seed " + seed)
                        .containsExactly(talker);
            }
        }

        private Set<Integer> sendersOf(String name, int port) {
            return wire.named(name).stream()
                    .filter(sent -> sent.to().getPort() == port)
                    .map(TestNetwork.Sent::from)
                    .collect(Collectors.toSet());
        }

        private void act(int user, Verb verb, List<String> to) {
            Commencement commencement = random.nextBoolean() ? Commencement.MANUAL : Commencement.AUTOMATIC;
            clients.get(user)
                    .perform(new Action(
                            verb,
                            to.isEmpty() ? Optional.of("fire") : Optional.empty(),
                            to,
                            true,
                            Optional.empty(),
                            commencement,
                            random.nextInt(5) > 0,
                            Speech.BLANK));
        }

        private void add(int n) {
            TestNetwork.Host host = wire.host(n);
            host.trace().onListed = (machine, rest) -> listed.add(machine.replaceFirst(":.*", " / ") + rest);
            host.trace().onHandled =
                    (machine, rest) -> run.add(machine.substring(0, machine.indexOf(':')) + " / " + rest);
            Set<Preference> preferences = Stream.of(
                            Preference.MANUAL_ANSWER, Preference.CONFIRM_GRANT, Preference.ACT_FOR_OTHERS)
                    .filter(each -> random.nextInt(3) == 0)
                    .collect(Collectors.toSet());
            UserProfile user = new UserProfile(
                    "sip:" + n + "@x",
                    "",
                    OptionalInt.of(n == 5 ? 5 : 1),
                    AmrWbMode.KBPS_6_60,
                    preferences,
                    Optional::empty,
                    Credentials.NONE);
            GroupProfile group = new GroupProfile.OffNetwork(
                    "fire",
                    "sip:fire@x",
                    new InetSocketAddress(AddressPlan.IPV4.groupAddress(1), 16_384),
                    seed % 5 == 0 ? 0 : 2,
                    seed % 4 < 2);
            ServiceProfile unused = new ServiceProfile(
                    "x",
                    "",
                    Way.direct(Hop.udp(TestNetwork.address(0, 5060))),
                    0,
                    Duration.ZERO,
                    AudioFormat.DEFAULT,
                    Duration.ZERO);
            clients.put(
                    n,
                    new Client(
                            host.context(),
                            user,
                            unused,
                            List.of(group),
                            Optional.of(new DirectNetwork(host.network(), id -> Optional.empty())),
                            notice -> {}));
            traces.put(n, host.trace());
        }
    }
}
