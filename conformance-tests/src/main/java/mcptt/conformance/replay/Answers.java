package mcptt.conformance.replay;

import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Protocol;
import org.jspecify.annotations.Nullable;

/** Pairs what the target sends with what the captured party sent, and finds the differences. */
final class Answers {
    /** What depends on neither addresses, identifiers nor time. */
    private static final Pattern COMPARED = Pattern.compile(
            "warning-code|event|answer-mode|priv-answer-mode|resource-priority"
                    + "|info\\.(?!mcptt-client-id|mcptt-access-token).*|pidf\\.affiliation\\.(group|status)|conference\\.user\\.entity"
                    + "|sdp\\.mc_(queueing|granted|implicit_request|priority)|ack|priority|duration|reject-cause|queue-position"
                    + "|granted-(party|user)|permission-to-request|indicator|message-type|session-type|group-id|reason-code|inviting-user");

    private static final double SHARE_OF_VOICE_THAT_MAY_DIFFER = 0.05;
    private static final int FRAMES_THAT_MAY_DIFFER = 5;

    /** A message for one of the captured peers' addresses. */
    static final class Answer {
        final double seconds;
        final InetSocketAddress peer;
        final Message message;

        @Nullable
        Answer counterpart;

        Answer(double seconds, InetSocketAddress peer, Message message) {
            this.seconds = seconds;
            this.peer = peer;
            this.message = message;
        }
    }

    /** One side's answers, without the repeats, whose number depends on chance. */
    private static final class Side {
        final List<Answer> answers = new ArrayList<>();
        final Map<InetSocketAddress, Integer> frames = new HashMap<>();
        final Set<List<String>> transactions = new HashSet<>();
        final Map<InetSocketAddress, String> lastFloor = new HashMap<>();

        boolean add(Answer answer) {
            Message message = answer.message;
            boolean counts = switch (message.protocol()) {
                case SIP ->
                    message.number("status") != 100
                            && transactions.add(List.of(message.name(), message.text("call-id"), message.text("cseq")));
                case FLOOR -> !describe(message).equals(lastFloor.put(answer.peer, describe(message)));
                default -> false;
            };
            if (message.is("RTP")) {
                frames.merge(answer.peer, 1, Integer::sum);
            }
            return counts && answers.add(answer);
        }
    }

    private final Side captured = new Side();
    private final Side live = new Side();
    private final Map<List<Object>, Deque<Answer>> awaited = new HashMap<>();

    private final UnaryOperator<String> capturedCallId;

    Answers(UnaryOperator<String> capturedCallId) {
        this.capturedCallId = capturedCallId;
    }

    /** Returns the answer to wait for, unless it is a repeat or voice. */
    Optional<Answer> expect(double seconds, InetSocketAddress peer, Message message) {
        Answer answer = new Answer(seconds, peer, message);
        if (!captured.add(answer)) {
            return Optional.empty();
        }
        awaited.computeIfAbsent(kindOf(answer), unused -> new ArrayDeque<>()).add(answer);
        return Optional.of(answer);
    }

    /** Returns the captured message that a live one stands for: the first of its kind that is about as old. */
    Optional<Message> got(double seconds, double overdueSeconds, InetSocketAddress peer, Message message) {
        Answer answer = new Answer(seconds, peer, message);
        if (!live.add(answer)) {
            return Optional.empty();
        }
        Deque<Answer> candidates = awaited.getOrDefault(kindOf(answer), new ArrayDeque<>());
        boolean timed = message.protocol() == Protocol.FLOOR;
        candidates.removeIf(each -> timed && each.seconds < seconds - overdueSeconds);
        Optional<Answer> match = Optional.ofNullable(candidates.peek())
                .filter(each -> !timed || each.seconds < seconds + overdueSeconds);
        match.ifPresent(expected -> {
            candidates.remove();
            expected.counterpart = answer;
            answer.counterpart = expected;
        });
        return match.map(expected -> expected.message);
    }

    int compared() {
        return captured.answers.size();
    }

    /** What the target sends after the capture's end cannot be compared. */
    List<Difference> differences(double endSeconds) {
        List<Difference> found = new ArrayList<>();
        for (Answer answer : captured.answers) {
            Answer other = answer.counterpart;
            if (other == null) {
                found.add(new Difference(answer.seconds, answer.peer, brief(answer.message), "nothing"));
            } else if (!describe(answer.message).equals(describe(other.message))) {
                found.add(new Difference(
                        answer.seconds,
                        answer.peer,
                        onlyIn(answer.message, other.message),
                        onlyIn(other.message, answer.message)));
            }
        }
        live.answers.stream()
                .filter(answer -> answer.counterpart == null && answer.seconds < endSeconds)
                .forEach(answer ->
                        found.add(new Difference(answer.seconds, answer.peer, "nothing", brief(answer.message))));
        Stream.concat(captured.frames.keySet().stream(), live.frames.keySet().stream())
                .distinct()
                .forEach(peer -> {
                    int then = captured.frames.getOrDefault(peer, 0);
                    int now = live.frames.getOrDefault(peer, 0);
                    if (Math.abs(now - then) > FRAMES_THAT_MAY_DIFFER + SHARE_OF_VOICE_THAT_MAY_DIFFER * then) {
                        found.add(new Difference(endSeconds, peer, then + " voice packets", now + " voice packets"));
                    }
                });
        found.sort(Comparator.comparingDouble(Difference::seconds));
        return found;
    }

    /** A response is known by its request, whatever its status. */
    private List<Object> kindOf(Answer answer) {
        Message message = answer.message;
        return message.has("status")
                ? List.of(
                        answer.peer,
                        capturedCallId.apply(message.text("call-id")),
                        message.text("cseq"),
                        message.number("status") >= 200)
                : List.of(answer.peer, message.name(), message.text("event"), message.text("to-uri"));
    }

    private static String brief(Message message) {
        return (message.name() + " " + message.summary()).strip();
    }

    private static String describe(Message message) {
        return message.name() + comparedFields(message);
    }

    private static String onlyIn(Message message, Message other) {
        Set<String> own = comparedFields(message);
        own.removeAll(comparedFields(other));
        return (message.name() + " " + String.join(" ", own)).strip();
    }

    private static Set<String> comparedFields(Message message) {
        return message.fields().keySet().stream()
                .filter(COMPARED.asMatchPredicate())
                .flatMap(field -> message.texts(field).stream().map(value -> field + "=" + value))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
