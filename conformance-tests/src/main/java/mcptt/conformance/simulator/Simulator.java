package mcptt.conformance.simulator;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcptt.conformance.cases.Check;
import mcptt.conformance.cases.Profile;
import mcptt.conformance.cases.Step;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Packet;
import mcptt.conformance.message.Protocol;
import mcptt.conformance.simulator.Outcome.Miss;
import mcptt.conformance.simulator.Watcher.Complaint;
import mcptt.conformance.wire.Interference;
import mcptt.conformance.wire.Wire;
import mcptt.core.net.PortUnavailableException;

/** Plays one case against the tested side. */
public final class Simulator {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(6);
    private static final Duration TIME_FOR_AN_OPERATOR = Duration.ofMinutes(2);
    private static final Duration TIME_TO_START = Duration.ofSeconds(20);
    private static final Pattern NAME = Pattern.compile("(?<![\\w-])([@$])([a-z][a-z-]*)");

    private record Question(Step step, CompletableFuture<Boolean> answer) {}

    private final Stage stage;
    private final Tested.Session session;
    private final Map<String, Party> parties = new HashMap<>();
    private final List<Question> questions = new ArrayList<>();

    /** When the last message of a step was sent or came, from which the next is timed. */
    private long lastNanos = Wire.now();

    private Simulator(Stage stage, Tested.Session session) {
        this.stage = stage;
        this.session = session;
    }

    public static Outcome play(TestCase testCase, Tested tested, Profile profile, Interference interference) {
        List<Packet> packets = new ArrayList<>();
        Tested.Session session = tested.begin(testCase);
        Tested.Place place = session.place();
        try (Wire wire =
                new Wire(place.simulator().getAddress(), place.tested().getAddress(), interference, packets::add)) {
            Stage stage = new Stage(testCase, profile, wire);
            Simulator simulator = new Simulator(stage, session);
            try {
                return new Outcome(testCase, simulator.play(), stage.elapsed(), stage.ladder, packets);
            } finally {
                simulator.end();
            }
        }
    }

    private Optional<Miss> play() {
        List<Step> steps = stage.testCase.steps();
        Optional<Step> tooLong = steps.stream().filter(this::takesTooLong).findFirst();
        if (tooLong.isPresent()) {
            return Optional.of(new Miss(
                    tooLong.get(),
                    Verdict.INCONCLUSIVE,
                    "a wait of under " + LONGEST_WAIT.toMinutes() + " minutes",
                    "the profile makes '" + tooLong.get().details() + "' longer"));
        }
        try {
            setUp();
        } catch (PortUnavailableException e) {
            return Optional.of(new Miss(
                    steps.get(0), Verdict.INCONCLUSIVE, "the simulator's ports", String.valueOf(e.getMessage())));
        }
        for (Step step : steps) {
            stage.step = step.number();
            Optional<Miss> miss = attempt(step).map(complaint -> missAt(step, complaint));
            if (miss.isPresent()) {
                return miss;
            }
        }
        return questions.stream().flatMap(question -> judge(question).stream()).findFirst();
    }

    private boolean takesTooLong(Step step) {
        return Stream.of("after", "every", "for")
                .flatMap(word -> step.time(word).stream())
                .anyMatch(time ->
                        stage.profile.time(time.replaceFirst(".*\\.\\.", "")).compareTo(LONGEST_WAIT) > 0);
    }

    private void setUp() {
        Tested.Place place = session.place();
        Consumer<Message> notices = notice -> {
            Stage.Arrival arrival = new Stage.Arrival(Wire.now(), Step.USER, notice, false);
            stage.wire.post(() -> stage.arrived(arrival));
        };
        switch (stage.testCase.side()) {
            case CLIENT -> {
                SipParty server =
                        new SipParty(stage, "server", place.simulator().getPort(), place.tested());
                parties.put("server", server);
                session.switchOn(server.address(), notices);
            }
            case OFF_NETWORK_CLIENT -> {
                parties.putAll(new DirectPeers(stage, place).parties());
                session.switchOn(place.simulator(), notices);
            }
            case SERVER ->
                stage.testCase
                        .steps()
                        .forEach(step -> parties.computeIfAbsent(
                                step.who(), name -> new SipParty(stage, name, 0, place.tested())));
        }
    }

    private Optional<Complaint> attempt(Step step) {
        if (step.verb() != Step.Verb.GETS && step.verb() != Step.Verb.SEES) {
            stage.wire.await(session.user(), Wire.now() + TIME_FOR_AN_OPERATOR.toNanos());
        }
        try {
            return step.who().equals(Step.USER) ? byUser(step) : byParty(step, requireNonNull(parties.get(step.who())));
        } catch (CannotSend e) {
            return Optional.of(new Complaint("to send " + step.subject(), String.valueOf(e.getMessage())));
        }
    }

    private Optional<Complaint> byParty(Step step, Party party) {
        List<String> words =
                step.words().stream().map(word -> resolve(word, party::recall)).toList();
        switch (step.verb()) {
            case GETS -> {
                return watcher(step, party.inbox(), words).gets(lastNanos, patience(step), arrival -> {
                    party.took(arrival.message());
                    lastNanos = arrival.message().is("RTP") ? lastNanos : arrival.nanos();
                });
            }
            case NEVER -> {
                return watcher(step, party.inbox(), words).never(lastNanos);
            }
            case WAITS ->
                stage.wire.await(
                        () -> false,
                        Wire.now()
                                + stage.profile
                                        .time(step.time("for").orElseThrow())
                                        .toNanos());
            case STOPS -> party.media().stopVoice();
            default -> send(step, party, words);
        }
        lastNanos = Wire.now();
        return Optional.empty();
    }

    /** What came before a message cannot be a reaction to it, and is dropped unless a step may still have to take it. */
    private void send(Step step, Party party, List<String> words) {
        boolean sip =
                step.subject().matches("(\\d+ )?[A-Z]+") && !step.subject().equals("RTP");
        stage.wire.await(() -> false, 0);
        stage.pending.removeIf(arrival -> switch (arrival.message().protocol()) {
            case SIP -> arrival.routine() && sip;
            case FLOOR -> !sip && !step.subject().equals("RTP");
            case NOTICE -> !step.subject().equals("ACK");
            default -> true;
        });
        Map<String, String> fields = new LinkedHashMap<>();
        words.stream()
                .map(word -> word.split("=", 2))
                .forEach(pair -> fields.put(pair[0], pair.length == 2 ? pair[1] : "true"));
        party.send(step.subject(), fields);
    }

    private Optional<Complaint> byUser(Step step) {
        if (step.verb() == Step.Verb.DOES) {
            stage.wire.await(() -> false, 0);
            stage.pending.clear();
            lastNanos = Wire.now();
            stage.draw(lastNanos, Step.USER, stage.testedName(), new Message(Protocol.NOTICE, step.subject()));
            session.perform(step.subject());
            return Optional.empty();
        }
        Watcher watcher = watcher(step, Step.USER, step.words());
        if (session.operator().isPresent()) {
            watcher.sitOut(lastNanos);
            ask(session.operator().get(), step);
            return Optional.empty();
        }
        return step.verb() == Step.Verb.NEVER
                ? watcher.never(lastNanos)
                : watcher.gets(lastNanos, patience(step), arrival -> {});
    }

    /**
     * The case does not wait for an operator's answers, since the client's timers do not. It waits only to hear that
     * something is absent, which the next step may well bring about.
     */
    private void ask(Function<String, CompletableFuture<Boolean>> operator, Step step) {
        String event = step.subject() + " " + String.join(" ", step.words()).replace("?", "");
        Question question = new Question(step, operator.apply(event.strip()));
        questions.add(question);
        if (step.verb() == Step.Verb.NEVER) {
            stage.wire.await(question.answer(), Wire.now() + TIME_FOR_AN_OPERATOR.toNanos());
        }
    }

    private Optional<Miss> judge(Question question) {
        Step step = question.step();
        if (!stage.wire.await(question.answer(), Wire.now() + TIME_FOR_AN_OPERATOR.toNanos())
                || question.answer().isCompletedExceptionally()) {
            return Optional.of(new Miss(step, Verdict.INCONCLUSIVE, step.toString(), "the operator did not say"));
        }
        return question.answer().join() == (step.verb() == Step.Verb.SEES)
                ? Optional.empty()
                : Optional.of(missAt(step, new Complaint(step.toString(), "the operator says otherwise")));
    }

    private static Miss missAt(Step step, Complaint complaint) {
        return new Miss(
                step,
                step.purpose() == 0 ? Verdict.INCONCLUSIVE : Verdict.FAIL,
                complaint.expected(),
                complaint.came());
    }

    private Duration patience(Step step) {
        if (session.operator().isPresent() && !session.user().isDone()) {
            return TIME_FOR_AN_OPERATOR;
        }
        return step.number() == 1 ? TIME_TO_START : stage.profile.patience();
    }

    private Watcher watcher(Step step, String inbox, List<String> words) {
        return new Watcher(stage, step, inbox, words.stream().map(Check::of).toList());
    }

    private String resolve(String word, UnaryOperator<String> memory) {
        return NAME.matcher(word)
                .replaceAll(name -> Matcher.quoteReplacement(
                        name.group(1).equals("@") ? stage.profile.idOf(name.group(2)) : memory.apply(name.group(2))));
    }

    private void end() {
        stage.over = true;
        parties.values().forEach(party -> party.media().stopVoice());
        parties.values().forEach(Party::leave);
        stage.wire.await(() -> false, Wire.now() + stage.profile.tolerance().toNanos());
        CompletableFuture<?> closed =
                CompletableFuture.runAsync(session::close, task -> new Thread(task, "closing").start());
        Duration patience = session.operator().isPresent() ? TIME_FOR_AN_OPERATOR : TIME_TO_START;
        stage.wire.await(closed, Wire.now() + patience.toNanos());
    }
}
