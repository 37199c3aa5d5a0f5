package mcptt.testbed.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import mcptt.core.call.Labels;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Trace;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.results.Watcher;

/** Who presses, waits and talks, and what users are told. It goes by the nodes' own reports, which come sooner than rows. */
final class Floors implements Watcher {
    private static final long SHOWN_NANOS = 60 * Clock.SECOND;

    /** Longer than a node keeps its reports. */
    private static final long SILENCE_NANOS = 350 * Clock.MILLISECOND;

    private static final int EVENTS_KEPT = 8;

    private record User(String ue, String group) {}

    private record Moment(long nanos, User user, String text) {}

    private static final class Spurt {
        final User talker;
        final long from;
        long to;

        Spurt(User talker, long from) {
            this.talker = talker;
            this.from = from;
            this.to = from;
        }
    }

    private final Deque<Spurt> spurts = new ArrayDeque<>();
    private final Map<Integer, Spurt> bySsrc = new HashMap<>();
    private final Deque<Moment> refusals = new ArrayDeque<>();

    /** In the order of the presses, with the place in the queue once the user has been told one. */
    private final Map<User, Integer> waiting = new LinkedHashMap<>();

    private final Map<String, Deque<Moment>> told = new HashMap<>();

    @Override
    public void reported(String node, long nanos, Consumer<Trace> report) {
        report.accept(new Trace() {
            @Override
            public void pressed(String group) {
                waiting.put(new User(node, group), 0);
            }

            @Override
            public void settled(String group, AccessResult result) {
                forgetOld(nanos);
                waiting.remove(new User(node, group));
                if (result == AccessResult.DENIED || result == AccessResult.FAILED) {
                    refusals.add(new Moment(nanos, new User(node, group), Labels.of(result)));
                }
            }

            @Override
            public void told(String call, String event, String detail) {
                if (event.equals("queued")) {
                    waiting.replace(
                            new User(node, call.startsWith("@") ? Trace.PRIVATE : call),
                            Integer.parseInt(detail.replaceAll("\\D", "")));
                }
                Deque<Moment> own = told.computeIfAbsent(node, unused -> new ArrayDeque<>());
                if (!event.equals("reception")
                        && own.offerFirst(new Moment(nanos, new User(node, call), detail))
                        && own.size() > EVENTS_KEPT) {
                    own.removeLast();
                }
            }

            @Override
            public void spurtStarted(String group, String peer, int ssrc, int firstSequence) {
                spurts.add(new Spurt(new User(node, group), nanos));
                bySsrc.put(ssrc, spurts.getLast());
            }

            @Override
            public void frameSent(int ssrc) {
                Optional.ofNullable(bySsrc.get(ssrc)).ifPresent(spurt -> spurt.to = nanos);
            }
        });
    }

    /** A process that has gone waits for nothing. */
    @Override
    public void wrote(ResultFile table, long nanos, Map<String, String> row) {
        if (table == ResultFile.STATES && "detached".equals(row.get("event"))) {
            waiting.keySet().removeIf(user -> user.ue().equals(row.get("node")));
        }
    }

    void addTo(ObjectNode state, long nanos) {
        forgetOld(nanos);
        ArrayNode talking = state.putArray("talking");
        spurts.stream().filter(spurt -> spurt.to > nanos - SILENCE_NANOS).forEach(spurt -> add(talking, spurt.talker));
        ArrayNode queue = state.putArray("waiting");
        waiting.forEach((user, position) -> add(queue, user).put("position", position > 0 ? position : null));

        ArrayNode bars = state.withObjectProperty("page").putArray("spurts");
        spurts.forEach(spurt ->
                add(bars, spurt.talker).put("from", Picture.seconds(spurt.from)).put("to", Picture.seconds(spurt.to)));
        ArrayNode crosses = state.withObjectProperty("page").putArray("refusals");
        refusals.forEach(refusal -> add(crosses, refusal));
    }

    /** The latest first. */
    void addNewsOf(String ue, ArrayNode news) {
        told.getOrDefault(ue, new ArrayDeque<>()).forEach(event -> add(news, event));
    }

    private void forgetOld(long nanos) {
        spurts.removeIf(spurt -> spurt.to < nanos - SHOWN_NANOS);
        bySsrc.values().removeIf(spurt -> spurt.to < nanos - SHOWN_NANOS);
        refusals.removeIf(refusal -> refusal.nanos() < nanos - SHOWN_NANOS);
    }

    private static ObjectNode add(ArrayNode list, User user) {
        return list.addObject().put("ue", user.ue()).put("group", user.group());
    }

    private static void add(ArrayNode list, Moment moment) {
        add(list, moment.user()).put("at", Picture.seconds(moment.nanos())).put("text", moment.text());
    }
}
