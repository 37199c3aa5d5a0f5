package mcptt.testbed.bench;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mcptt.testbed.settings.BadInputException;

/** The users and groups of a load. Each user is in one group. */
public record Population(int groups, int members) {
    /** At three sockets each, about as many as one process may have. */
    private static final int MOST_USERS = 20_000;

    public Population {
        if (groups < 1 || members < 2 || members > 5000 || (long) groups * members > MOST_USERS) {
            throw new BadInputException(
                    "expected 1 or more groups of 2 to 5000 members, and at most " + MOST_USERS + " users in all");
        }
    }

    int users() {
        return groups * members;
    }

    static String user(int index) {
        return "load-" + (index + 1);
    }

    static String group(int index) {
        return "load-group-" + (index + 1);
    }

    /** A configuration for our server, which shows what any other must be given. */
    public String serverConfiguration() {
        StringBuilder text = new StringBuilder(
                "authentication: none\nmax-requests-per-second: 100000\ntimers: {T4: 10min}\nusers:\n");
        IntStream.range(0, users()).forEach(user -> text.append("  - {id: " + id(user(user)) + "}\n"));
        text.append("groups:\n");
        for (int group = 0; group < groups; group++) {
            String own = IntStream.range(group * members, (group + 1) * members)
                    .mapToObj(user -> id(user(user)))
                    .collect(Collectors.joining(", "));
            text.append("  - {id: " + id(group(group)) + ", members: [" + own + "]}\n");
        }
        return text.toString();
    }

    private static String id(String name) {
        return "'sip:" + name + "@mcptt.example'";
    }
}
