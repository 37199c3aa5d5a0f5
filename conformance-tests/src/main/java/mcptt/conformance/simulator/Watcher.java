package mcptt.conformance.simulator;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import mcptt.conformance.cases.Check;
import mcptt.conformance.cases.Profile;
import mcptt.conformance.cases.Step;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Protocol;
import mcptt.conformance.simulator.Stage.Arrival;
import mcptt.conformance.wire.Wire;

/** Judges the steps that wait for a message, or for none. Each method returns what was wrong, if anything. */
final class Watcher {
    /** What a step expected, and what came. */
    record Complaint(String expected, String came) {}

    /** A window of time after the last message. */
    private record Window(Duration earliest, Duration latest) {
        @Override
        public String toString() {
            return earliest.equals(latest)
                    ? latest.toMillis() + " ms"
                    : earliest.toMillis() + " to " + latest.toMillis() + " ms";
        }
    }

    private final Stage stage;
    private final Profile profile;
    private final Step step;
    private final String inbox;
    private final List<Check> checks;

    Watcher(Stage stage, Step step, String inbox, List<Check> checks) {
        this.stage = stage;
        this.profile = stage.profile;
        this.step = step;
        this.inbox = inbox;
        this.checks = checks;
    }

    /** Waits for the message and its repeats, which are timed from {@code since} on, and passes on each that is right. */
    Optional<Complaint> gets(long since, Duration patience, Consumer<Arrival> taken) {
        List<Arrival> got = new ArrayList<>();
        Optional<Complaint> complaint = one(since, step.time("after").map(this::window), patience, got::add);
        Optional<Window> every = step.time("every").map(this::window);
        int times = step.time("times").map(profile::count).orElse(every.isPresent() ? 2 : 1);
        while (complaint.isEmpty() && got.size() < times) {
            String repeat = "sending " + (got.size() + 1) + " of ";
            complaint = one(got.get(got.size() - 1).nanos(), every, patience, got::add)
                    .map(wrong -> new Complaint(repeat + wrong.expected(), wrong.came()));
        }
        got.forEach(taken);
        if (complaint.isEmpty() && step.time("times").isPresent()) {
            return none(0, every.orElseThrow().latest().plus(profile.tolerance()))
                    .map(extra -> new Complaint(step.subject() + " only " + times + " times", "it came again"));
        }
        return complaint;
    }

    /** Voice that was already on its way does not count. */
    Optional<Complaint> never(long since) {
        long from = step.subject().equals("RTP") ? since + profile.tolerance().toNanos() : 0;
        return none(from, silence());
    }

    /** Lets the step's time pass, or else time for the client to react, so that a person can then say what happened. */
    void sitOut(long since) {
        long end = step.time("after")
                .map(times -> since + window(times).latest().toNanos())
                .orElseGet(() -> Wire.now() + silence().toNanos());
        stage.wire.await(() -> false, end);
    }

    private Duration silence() {
        return step.time("for").map(profile::time).orElse(profile.tolerance().multipliedBy(3));
    }

    private Optional<Complaint> none(long from, Duration during) {
        Predicate<Arrival> forbidden = arrival -> isChosen(arrival)
                && arrival.nanos() >= from
                && checks.stream().allMatch(check -> check.holdsFor(arrival.message()));
        return first(forbidden, Wire.now() + during.toNanos())
                .map(arrival -> new Complaint("no " + step.subject() + " for " + during.toMillis() + " ms", "it came"));
    }

    private Optional<Complaint> one(long since, Optional<Window> window, Duration patience, Consumer<Arrival> taken) {
        String expected = step.subject() + window.map(due -> " after " + due).orElse("");
        long deadline = Math.max(
                        Wire.now(),
                        since + window.map(due -> due.latest().toNanos()).orElse(0L))
                + patience.toNanos();
        Arrival arrival =
                first(each -> isChosen(each) || refusesInstead(each), deadline).orElse(null);
        if (arrival == null) {
            return Optional.of(
                    new Complaint((expected + " " + String.join(" ", step.words())).strip(), whatCameInstead()));
        }
        Message message = arrival.message();
        take(arrival);
        if (!isChosen(arrival)) {
            return Optional.of(new Complaint(expected, "got " + (message.name() + " " + message.summary()).strip()));
        }
        Optional<Check> broken =
                checks.stream().filter(check -> !check.holdsFor(message)).findFirst();
        if (broken.isPresent()) {
            return Optional.of(new Complaint(
                    step.subject() + " with " + broken.get(),
                    "it has " + broken.get().findingIn(message)));
        }
        Duration took = Duration.ofNanos(arrival.nanos() - since);
        if (window.isPresent()
                && (took.compareTo(window.get().earliest().minus(profile.tolerance())) < 0
                        || took.compareTo(window.get().latest().plus(profile.tolerance())) > 0)) {
            return Optional.of(new Complaint(expected, "it came after " + took.toMillis() + " ms"));
        }
        taken.accept(arrival);
        return Optional.empty();
    }

    /** SIP transactions may overtake each other. In the other protocols, what came before is passed over. */
    private void take(Arrival arrival) {
        Protocol protocol = arrival.message().protocol();
        if (protocol != Protocol.SIP) {
            stage.pending
                    .subList(0, stage.pending.indexOf(arrival))
                    .removeIf(earlier ->
                            earlier.party().equals(inbox) && earlier.message().protocol() == protocol);
        }
        stage.pending.remove(arrival);
    }

    private Optional<Arrival> first(Predicate<Arrival> wanted, long deadline) {
        stage.wire.await(() -> stage.pending.stream().anyMatch(wanted), deadline);
        return stage.pending.stream().filter(wanted).findFirst();
    }

    /** A repeated SIP message is only for a step that asks for one. */
    private boolean isChosen(Arrival arrival) {
        Message message = arrival.message();
        return arrival.party().equals(inbox)
                && message.is(step.subject().split(" or ", -1))
                && message.has("repeat") == step.words().contains("?repeat")
                && checks.stream().filter(Check::chooses).allMatch(check -> check.holdsFor(message));
    }

    private boolean refusesInstead(Arrival arrival) {
        Message message = arrival.message();
        return arrival.party().equals(inbox)
                && message.number("status") >= 200
                && !message.has("repeat")
                && step.subject().matches("[2-6]\\d\\d " + message.text("method"));
    }

    private String whatCameInstead() {
        String others = stage.pending.stream()
                .filter(arrival -> arrival.party().equals(inbox)
                        && !arrival.routine()
                        && arrival.message().protocol() != Protocol.RTCP)
                .map(arrival ->
                        (arrival.message().name() + " " + arrival.message().summary()).strip())
                .distinct()
                .limit(5)
                .collect(joining(", "));
        return others.isEmpty() ? "nothing came" : "got only " + others;
    }

    private Window window(String times) {
        String[] ends = times.split("\\.\\.", 2);
        return new Window(profile.time(ends[0]), profile.time(ends[ends.length - 1]));
    }
}
