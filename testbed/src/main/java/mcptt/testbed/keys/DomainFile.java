package mcptt.testbed.keys;

import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.random.RandomGenerator;

/**
 * A domain's secret, from which all its keys are derived, and whom they have been issued to.
 *
 * @param users when each was first given a password, in seconds since 1970
 */
record DomainFile(int format, byte[] secret, String certificate, Map<String, Long> users, Map<String, Group> groups) {
    /** A group's key is known by the time of its making. */
    record Group(long keyedAt, Set<String> members) {}

    static DomainFile fresh(RandomGenerator secrets) {
        byte[] secret = new byte[32];
        secrets.nextBytes(secret);
        return new DomainFile(KeyFiles.FORMAT, secret, "", Map.of(), Map.of());
    }

    /** A group that has lost a member gets a new key, dated after its last. */
    DomainFile following(Roll roll, Instant now) {
        Map<String, Long> known = new TreeMap<>();
        roll.users().keySet().forEach(id -> known.put(id, users.getOrDefault(id, now.getEpochSecond())));
        Map<String, Group> keyed = new TreeMap<>();
        roll.groups().forEach((id, members) -> {
            Group before = groups.getOrDefault(id, new Group(0, Set.of("")));
            long keyedAt = members.containsAll(before.members())
                    ? before.keyedAt()
                    : Math.max(now.getEpochSecond(), before.keyedAt() + 1);
            keyed.put(id, new Group(keyedAt, new TreeSet<>(members)));
        });
        return new DomainFile(format, secret, certificate, known, keyed);
    }
}
