package mcptt.testbed.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.time.Clock;

/** Writes talk-spurts.csv, by matching the frames that listeners heard to those that talkers sent. */
final class SpurtLog {
    /** How long after its last frame a spurt stays open for frames that are still on their way. */
    private static final long SETTLING_NANOS = 5 * Clock.SECOND;

    /** A talker who is killed has sent frames that they never reported. A listener's word is taken for this many. */
    private static final int UNREPORTED_FRAMES = 25;

    private static final class Hearing {
        final BitSet frames = new BitSet();
        long firstNanos;
    }

    private static final class Spurt {
        final long startNanos;
        final String talker;
        final String group;
        final int ssrc;
        final int firstSequence;
        final Map<String, Hearing> listeners = new LinkedHashMap<>();
        int framesSent;
        long lastNanos;

        Spurt(long nanos, String talker, String group, int ssrc, int firstSequence) {
            this.startNanos = nanos;
            this.lastNanos = nanos;
            this.talker = talker;
            this.group = group;
            this.ssrc = ssrc;
            this.firstSequence = firstSequence;
        }

        /** The frame's place in this spurt. Sequence numbers wrap, so it is counted from the latest frame. */
        int indexOf(int sequence) {
            return framesSent + (short) (sequence - firstSequence - framesSent);
        }
    }

    private record Bridged(int talkerSsrc, int sequenceOffset) {}

    private final Map<Integer, Bridged> bridged = new HashMap<>();
    private final Table table;
    private final Map<String, List<String>> membersByGroup;
    private final List<Spurt> open = new ArrayList<>();

    SpurtLog(Table table, Map<String, List<String>> membersByGroup) {
        this.table = table;
        this.membersByGroup = membersByGroup;
    }

    /** The listeners are the group, or in a private call the peer. */
    void started(long nanos, String talker, String group, String peer, int ssrc, int firstSequence) {
        Spurt spurt = new Spurt(nanos, talker, group, ssrc, firstSequence);
        for (String member : membersByGroup.getOrDefault(group, List.of(peer))) {
            if (!member.equals(talker)) {
                spurt.listeners.put(member, new Hearing());
            }
        }
        open.add(spurt);
        bridged.remove(ssrc);
    }

    void bridged(int ssrc, int talkerSsrc, int sequenceOffset) {
        bridged.put(ssrc, new Bridged(talkerSsrc, sequenceOffset));
    }

    void sent(long nanos, int ssrc) {
        for (int i = open.size() - 1; i >= 0; i--) {
            Spurt spurt = open.get(i);
            if (spurt.ssrc == ssrc) {
                spurt.framesSent++;
                spurt.lastNanos = nanos;
                return;
            }
        }
    }

    /** A frame may have come over two bridges: one up to the network, and another down. */
    void heard(long nanos, String listener, int ssrc, int sequence) {
        Bridged origin = new Bridged(ssrc, 0);
        for (int bridges = 0; bridges < 2 && bridged.containsKey(origin.talkerSsrc); bridges++) {
            Bridged before = requireNonNull(bridged.get(origin.talkerSsrc));
            origin = new Bridged(before.talkerSsrc, origin.sequenceOffset + before.sequenceOffset);
        }
        count(nanos, listener, origin.talkerSsrc, sequence - origin.sequenceOffset);
    }

    private void count(long nanos, String listener, int ssrc, int sequence) {
        for (int i = open.size() - 1; i >= 0; i--) {
            Spurt spurt = open.get(i);
            int index = spurt.indexOf(sequence);
            Hearing hearing = spurt.ssrc == ssrc ? spurt.listeners.get(listener) : null;
            if (hearing != null && index >= 0 && index < spurt.framesSent + UNREPORTED_FRAMES) {
                if (hearing.frames.isEmpty()) {
                    hearing.firstNanos = nanos;
                }
                hearing.frames.set(index);
                return;
            }
        }
    }

    /** Who has sent voice since the given time. */
    List<String> talkersSince(long nanos) {
        return open.stream()
                .filter(spurt -> spurt.lastNanos >= nanos)
                .map(spurt -> spurt.talker + " (" + spurt.group + ")")
                .distinct()
                .toList();
    }

    /** Writes the spurts that have settled by the given time, in the order in which they began. */
    void writeSettledBy(long nanos) {
        while (!open.isEmpty() && open.get(0).lastNanos < nanos - SETTLING_NANOS) {
            write(open.remove(0));
        }
    }

    private void write(Spurt spurt) {
        int sent = spurt.listeners.values().stream()
                .mapToInt(hearing -> hearing.frames.length())
                .reduce(spurt.framesSent, Math::max);
        spurt.listeners.forEach((listener, hearing) -> {
            String mouthToEar = hearing.frames.isEmpty() ? "" : Table.seconds(hearing.firstNanos - spurt.startNanos);
            table.add(
                    spurt.startNanos,
                    spurt.talker,
                    listener,
                    spurt.group,
                    sent,
                    hearing.frames.cardinality(),
                    mouthToEar);
        });
    }
}
