package mcptt.testbed.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcptt.core.trace.AccessResult;
import mcptt.emulator.Emulator;
import mcptt.testbed.report.RunData.Press;

/**
 * Where a press's time went. The critical path is followed back from the outcome: to the message that brought it, to
 * the message whose arrival made a node send that one, and so on.
 *
 * @param micros the time under each {@link Part}; together they are the press's latency
 * @param ladder the hops of the critical path, and those others that the presser sent or was meant to get
 */
record Explanation(Press press, long[] micros, List<Hop> path, List<Hop> ladder) {
    enum Part {
        PERIOD,
        AIR,
        CORE,
        RETRANSMISSION,
        QUEUE,
        OTHER
    }

    private static final Pattern OUTCOME = Pattern.compile(
            "Floor (Granted|Deny|Idle)|Queued Floor Requests|Connect|Disconnect|PRIVATE CALL (ACCEPT|REJECT)|[2-6]\\d\\d .*\\((INVITE|REFER)\\)");
    private static final String PLACE = "Floor Queue Position Info";
    private static final int MOST_RUNGS = 60;

    /** In real time a node handles a message a little after the model delivers it. That time is Other. */
    private static final long REAL_TIME_SLACK_MICROS = 30_000;

    /** Explains a press by the hops of its group's nodes that overlap it, in the order in which they were sent. */
    static Explanation of(Press press, List<Hop> hops, boolean virtualTime) {
        Walk walk = new Walk(press, hops, virtualTime ? 1 : REAL_TIME_SLACK_MICROS);
        walk.explain();
        List<Hop> ladder = Stream.concat(
                        walk.path.stream(),
                        hops.stream()
                                .filter(hop -> hop.sent() >= walk.start && (hop.touches(press.ue()) || !hop.arrived())))
                .distinct()
                .limit(MOST_RUNGS)
                .sorted(Comparator.comparingLong(Hop::sent))
                .toList();
        return new Explanation(press, walk.micros, walk.path, ladder);
    }

    private static final class Walk {
        final long[] micros = new long[Part.values().length];
        final List<Hop> path = new ArrayList<>();
        final Press press;
        final List<Hop> hops;
        final long slack;
        final long start;
        final long end;

        Walk(Press press, List<Hop> hops, long slack) {
            this.press = press;
            this.hops = hops;
            this.slack = slack;
            this.start = press.startMicros();
            this.end = press.endMicros();
        }

        void explain() {
            Optional<Hop> last = arrival(
                    press.ue(),
                    end,
                    hop -> press.result() != AccessResult.ABANDONED
                            && OUTCOME.matcher(hop.message()).matches());
            Optional<Hop> placed = hops.stream()
                    .filter(hop -> hop.arrived()
                            && hop.to().equals(press.ue())
                            && hop.message().equals(PLACE)
                            && hop.sent() >= start
                            && hop.ended() <= end)
                    .findFirst()
                    .filter(hop -> press.result() != AccessResult.IMMEDIATE);
            if (placed.isPresent()) {
                long left = last.map(hop -> follow(hop, end, placed.get().ended(), true))
                        .orElse(end);
                add(Part.QUEUE, left - placed.get().ended());
                add(Part.OTHER, follow(placed.get(), placed.get().ended(), start, false) - start);
            } else if (last.isPresent()) {
                add(Part.OTHER, follow(last.get(), end, start, false) - start);
            } else {
                unanswered();
            }
        }

        /** Follows causes back from a hop to a floor in time, and returns how far back it got. */
        private long follow(Hop last, long from, long floor, boolean onlyRelaying) {
            long time = from;
            for (Hop hop = last; hop != null && time > floor; ) {
                add(Part.OTHER, time - Math.max(floor, hop.ended()));
                spend(hop, floor, time);
                time = Math.max(floor, hop.sent());
                Hop next = hop;
                Hop cause = arrival(
                                hop.from(), time, earlier -> earlier.message().equals(next.message()))
                        .orElse(null);
                if (cause == null && !onlyRelaying) {
                    long first = firstSending(hop, floor);
                    add(Part.RETRANSMISSION, time - first);
                    time = first;
                    cause = arrival(hop.from(), time, earlier -> earlier.touches(press.ue()))
                            .or(() -> arrival(next.from(), first, earlier -> true))
                            .orElse(null);
                }
                hop = cause;
            }
            return time;
        }

        /**
         * No message brought the outcome. Off-network that is how the floor is won, by repeating the request. Towards a
         * server, the time is the request's journey for as long as it goes on.
         */
        private void unanswered() {
            Hop hop = hops.stream()
                    .filter(each -> each.from().equals(press.ue()) && each.sent() >= start && each.sent() < end)
                    .findFirst()
                    .orElse(null);
            long time = hop == null ? end : hop.sent();
            add(Part.OTHER, time - start);
            while (press.result() == AccessResult.ABANDONED
                    && hop != null
                    && hop.arrived()
                    && time < end
                    && !path.contains(hop)) {
                add(Part.OTHER, hop.sent() - time);
                spend(hop, start, end);
                Hop done = hop;
                time = Math.min(end, hop.ended());
                hop = hops.stream()
                        .filter(next -> next.from().equals(done.to())
                                && next.sent() >= done.ended()
                                && next.sent() - done.ended() <= slack
                                && next.sent() < end)
                        .max(Comparator.comparing((Hop next) -> next.to().equals(press.ue())))
                        .orElse(null);
            }
            add(Part.RETRANSMISSION, end - time);
        }

        /** When a message was first sent, if this was a repeat: one that its sender had sent to the same node before. */
        private long firstSending(Hop hop, long floor) {
            return hops.stream()
                    .filter(each -> each.from().equals(hop.from())
                            && each.to().equals(hop.to())
                            && each.message().equals(hop.message())
                            && each.sent() >= floor
                            && each.sent() <= hop.sent())
                    .mapToLong(Hop::sent)
                    .min()
                    .orElse(Math.max(floor, hop.sent()));
        }

        private Optional<Hop> arrival(String node, long time, Predicate<Hop> which) {
            return hops.stream()
                    .filter(hop -> hop.arrived()
                            && hop.to().equals(node)
                            && hop.ended() <= time + 1
                            && time - hop.ended() <= slack
                            && hop.sent() < time
                            && !path.contains(hop))
                    .filter(which)
                    .max(Comparator.comparingLong(Hop::ended));
        }

        /** Counts the part of a hop that lies between two times. Going to the server the core comes last, and otherwise first. */
        private void spend(Hop hop, long from, long to) {
            path.add(hop);
            long air = hop.ended() - hop.sent() - hop.waiting() - hop.core();
            Map<Part, Long> lengths = Map.of(Part.PERIOD, hop.waiting(), Part.AIR, air, Part.CORE, hop.core());
            long time = hop.sent();
            for (Part part : hop.to().equals(Emulator.SERVER_NAME)
                    ? List.of(Part.PERIOD, Part.AIR, Part.CORE)
                    : List.of(Part.CORE, Part.PERIOD, Part.AIR)) {
                long next = time + requireNonNull(lengths.get(part));
                add(part, Math.min(next, to) - Math.max(time, from));
                time = next;
            }
        }

        private void add(Part part, long amount) {
            micros[part.ordinal()] += Math.max(0, amount);
        }
    }
}
