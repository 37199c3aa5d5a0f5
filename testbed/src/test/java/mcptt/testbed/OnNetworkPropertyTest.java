package mcptt.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.Notice;
import mcptt.core.sip.Dialog;
import mcptt.core.time.Timer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random users over a bad link, and what is left behind. */
class OnNetworkPropertyTest {
    private record Kind(String group, int talkers) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("", 1),
            new Kind("queueing: true", 1),
            new Kind("type: chat, acknowledgements: true", 1),
            new Kind("dual-floor: true, queueing: true", 2),
            new Kind("max-talkers: 2, queueing: true", 2));
    private static final List<Verb> VERBS = List.of(
            Verb.PRESS,
            Verb.PRESS,
            Verb.PRESS,
            Verb.PRESS,
            Verb.RELEASE,
            Verb.RELEASE,
            Verb.RELEASE,
            Verb.CALL,
            Verb.LEAVE,
            Verb.EMERGENCY,
            Verb.IMMINENT_PERIL,
            Verb.DOWNGRADE,
            Verb.BROADCAST,
            Verb.ANSWER,
            Verb.DECLINE,
            Verb.POSITION,
            Verb.AFFILIATE,
            Verb.DEAFFILIATE,
            Verb.ALERT,
            Verb.CANCEL_ALERT,
            Verb.PARTICIPANTS);
    private static final List<Integer> USERS = List.of(1, 2, 3, 4);

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noMoreTalkThanMayAndOnceTheLinkHealsAllCan(int seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Kind kind = KINDS.get(seed % KINDS.size());
        Lab lab = new Lab();
        lab.startServer(Lab.config(kind.group(), "", "", "priority: 3", "priority: 5, dispatcher: true"));
        USERS.forEach(n -> lab.startClient(n, "pre-established=" + random.nextBoolean()));

        Set<String> permitted = new HashSet<>();
        lab.traces.get(0).onTransition = (machine, state) -> {
            if (machine.startsWith("floor-towards:")) {
                permitted.remove(machine);
                if (state.matches("U: permitted|U: pending Floor Revoke")) {
                    permitted.add(machine);
                }
                assertThat(permitted.stream().filter(talker -> talker.contains(":fire/")))
                        .hasSizeLessThanOrEqualTo(kind.talkers());
            }
        };
        Map<Integer, Integer> talkerOfSsrc = new HashMap<>();
        lab.wire.fate = packet -> {
            int ssrc = packet.name().equals("RTP")
                    ? ByteBuffer.wrap(packet.payload()).getInt(8)
                    : 0;
            if (ssrc != 0 && packet.from() == 0) {
                assertThat(permitted)
                        .as("who may talk, when a packet is forwarded")
                        .anyMatch(talker -> talker.endsWith("/" + talkerOfSsrc.get(ssrc)));
            } else {
                talkerOfSsrc.put(ssrc, packet.from());
            }
            int copies = random.nextInt(4) == 0 ? 0 : random.nextInt(10) == 0 ? 2 : 1;
            return random.longs(copies, 1, 700).mapToObj(Duration::ofMillis).toList();
        };
        for (int step = 0; step < 150; step++) {
            int user = 1 + random.nextInt(4);
            Verb verb = VERBS.get(random.nextInt(VERBS.size()));
            boolean privately = !verb.isForGroupsOnly() && random.nextInt(6) == 0;
            lab.act(
                    user,
                    verb,
                    random.nextInt(700),
                    privately ? new int[] {1 + (user + random.nextInt(3)) % 4} : new int[0]);
        }

        lab.wire.lose(packet -> false);
        lab.wire.run(1_000);
        for (Verb verb : List.of(Verb.RELEASE, Verb.AFFILIATE)) {
            USERS.forEach(n -> lab.act(n, verb, 0));
        }
        lab.clients
                .values()
                .forEach(client ->
                        client.lines().all().forEach(line -> line.button().release()));
        lab.wire.run(40_000);
        USERS.forEach(n -> lab.act(n, Verb.CALL, 500));
        for (int talker : USERS) {
            assertThat(lab.traces.get(talker).outcomes).hasSameSizeAs(lab.traces.get(talker).pressNanos);
            lab.assertGetsTheFloorAndIsHeardByAll(talker, "once the link has healed");
        }
    }

    @Test
    void tenThousandCallsLeaveNoMoreBehindThanAHundred() throws IllegalAccessException {
        Lab lab = new Lab();
        lab.startServer(Lab.config("queueing: true", "", "", ""));
        lab.startClient(1, "registration-check=1h");
        lab.startClient(2, "registration-check=1h", "pre-established=true");
        lab.startClient(3, "registration-check=1h", "answer=manual");
        lab.wire.run(1_000);

        Map<String, Long> afterAHundred = censusAfter(lab, 100);
        Map<String, Long> afterAll = censusAfter(lab, 9_900);

        assertThat(lab.told(1, Notice.Kind.CALL_ENDED)).hasSize(10_000);
        assertThat(afterAHundred).containsKeys(Timer.class.getName(), Dialog.class.getName());
        assertThat(afterAll).isEqualTo(afterAHundred);
    }

    /** Makes calls of five kinds in turn, and counts once every transaction has had its time. */
    private static Map<String, Long> censusAfter(Lab lab, int calls) throws IllegalAccessException {
        for (int round = 0; round < calls / 5; round++) {
            lab.act(1, Verb.PRESS, 100);
            lab.act(2, Verb.PRESS, 50);
            lab.act(1, Verb.PARTICIPANTS, 50);
            List.of(Verb.RELEASE, Verb.LEAVE).forEach(verb -> List.of(1, 2, 3).forEach(n -> lab.act(n, verb, 50)));

            lab.act(1, Verb.BROADCAST, 100);
            lab.act(1, Verb.RELEASE, 100);

            lab.act(2, Verb.PRESS, 100, 1);
            lab.act(2, Verb.RELEASE, 0, 1);
            lab.act(2, Verb.LEAVE, 100, 1);

            lab.act(1, Verb.CALL, 100, 3);
            lab.act(3, Verb.DECLINE, 100, 1);

            lab.act(1, Verb.CALL, 100, 2, 3);
            lab.act(3, Verb.ANSWER, 100, 1);
            lab.act(1, Verb.LEAVE, 100, 3);
            lab.wire.sent.clear();
        }
        do {
            lab.wire.sent.clear();
            lab.wire.run(100_000);
        } while (!lab.wire.sent.isEmpty());
        return Census.of(lab.server, lab.clients);
    }
}
