package mcptt.conformance.decode;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;

/** A call as far as the capture shows it. */
public final class Call {
    private final int number;
    private final String title;
    private final long startNanos;
    private final Set<String> users = new TreeSet<>();
    private final Map<AccessResult, Integer> results = new EnumMap<>(AccessResult.class);
    private double[] accessSeconds = new double[4];
    private int grants;
    private long endNanos;
    private OptionalLong setUpNanos = OptionalLong.empty();
    private long voicePackets;
    private long lostPackets;
    /** The INVITE dialogs that have not ended, and whether each has been accepted. */
    final Map<String, Boolean> dialogs = new HashMap<>();

    Call(int number, String title, long startNanos) {
        this.number = number;
        this.title = title;
        this.startNanos = startNanos;
        this.endNanos = startNanos;
    }

    public int number() {
        return number;
    }

    public String title() {
        return title;
    }

    public long startNanos() {
        return startNanos;
    }

    public long endNanos() {
        return endNanos;
    }

    /** From the first INVITE to its 200. */
    public OptionalLong setUpNanos() {
        return setUpNanos;
    }

    public Set<String> users() {
        return users;
    }

    public int count(AccessResult result) {
        return results.getOrDefault(result, 0);
    }

    /** Of the requests that were granted. */
    public double[] accessSeconds() {
        return Arrays.copyOf(accessSeconds, grants);
    }

    public long voicePackets() {
        return voicePackets;
    }

    /** Gaps in the sequence numbers within a talk spurt. */
    public long lostPackets() {
        return lostPackets;
    }

    void seenAt(long nanos) {
        endNanos = Math.max(endNanos, nanos);
    }

    void answeredAt(long nanos) {
        setUpNanos = OptionalLong.of(setUpNanos.orElse(nanos - startNanos));
    }

    void addVoice(int lostBefore) {
        voicePackets++;
        lostPackets += lostBefore;
    }

    void add(Access access) {
        results.merge(access.result(), 1, Integer::sum);
        if (access.result() == AccessResult.IMMEDIATE || access.result() == AccessResult.QUEUED) {
            accessSeconds = grants < accessSeconds.length ? accessSeconds : Arrays.copyOf(accessSeconds, 2 * grants);
            accessSeconds[grants++] = (double) access.nanos() / Clock.SECOND;
        }
    }
}
