package mcptt.testbed.terminal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.Notice.Kind;
import mcptt.client.voice.Speech;
import mcptt.core.call.Commencement;
import mcptt.core.call.Labels;
import mcptt.testbed.realtime.Waiting;
import mcptt.testbed.scenario.ClientSettings;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Quantities;
import mcptt.testbed.settings.Suggestions;
import mcptt.testbed.sound.Clip;
import org.jline.reader.SyntaxError;
import org.jline.reader.impl.DefaultParser;

/** Reads an operator's commands and carries them out on a radio. */
public final class Commands {
    private static final Duration TIME_TO_REGISTER = Duration.ofSeconds(10);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofMillis(5);
    private static final List<String> CALL_WORDS = List.of("direct", "manual", "forced", "no-floor-control");

    private final ClientSettings settings;
    private final Radio radio;
    private final Operator operator;
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();
    private volatile boolean mistaken;
    private volatile boolean waitedInVain;

    public Commands(ClientSettings settings, Radio radio, Operator operator) {
        this.settings = settings;
        this.radio = radio;
        this.operator = operator;
    }

    static List<String> names() {
        return meanings().keySet().stream()
                .map(usage -> usage.split(" ", 2)[0])
                .distinct()
                .toList();
    }

    /** Runs until the input ends or {@code stop} completes, and returns the exit status. */
    public int run(CompletableFuture<?> stop) {
        Thread reader = new Thread(this::readAll, "commands");
        reader.setDaemon(true);
        reader.start();
        try {
            Waiting.resultOf(CompletableFuture.anyOf(over, stop));
        } finally {
            over.complete(true);
        }
        return !operator.isScript() ? 0 : mistaken ? 2 : waitedInVain || !radio.hasWorked() ? 1 : 0;
    }

    private static Map<String, String> meanings() {
        Map<String, String> meanings = new LinkedHashMap<>();
        Stream.of(Verb.values()).forEach(verb -> meanings.put(Labels.of(verb), verb.meaning()));
        meanings.put("say FILE", "Presses, says a WAV file and releases.");
        meanings.put("groups", "Lists the groups and the calls.");
        meanings.put("wait TIME", "Waits, as in: wait 2s");
        meanings.put("wait EVENT [TIME]", "Waits for an event, by default for up to 60 s.");
        meanings.put("help", "Lists the commands.");
        meanings.put("quit", "Leaves every call and logs off.");
        return meanings;
    }

    private void readAll() {
        try {
            if (operator.isScript()) {
                Waiting.isDoneWithin(radio.firstAnswer(), TIME_TO_REGISTER);
            }
            while (!over.isDone()) {
                carryOut(operator.nextCommand(radio.selectedName())
                        .orElse("quit")
                        .strip());
            }
        } catch (RuntimeException e) {
            over.completeExceptionally(e);
        }
    }

    private void carryOut(String line) {
        try {
            if (line.isEmpty() && !operator.isScript()) {
                act(radio.isPressing() ? Verb.RELEASE : Verb.PRESS, List.of(), radio.microphone());
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                List<String> words = new DefaultParser()
                        .eofOnUnclosedQuote(true)
                        .escapeChars(new char[0])
                        .parse(line, line.length())
                        .words();
                carryOut(words.get(0).toLowerCase(Locale.ROOT), words.subList(1, words.size()));
            }
        } catch (BadInputException | SyntaxError | InvalidPathException e) {
            mistaken = true;
            radio.complain(String.valueOf(e.getMessage()));
        }
    }

    private void carryOut(String command, List<String> arguments) {
        switch (command) {
            case "quit" -> over.complete(true);
            case "help" -> operator.help(meanings());
            case "groups" -> radio.list();
            case "wait" -> await(arguments);
            case "say" -> say(Verb.PRESS, arguments);
            default -> {
                Verb verb = named(Verb.values(), command).orElseThrow(() -> unknown("command", command, names()));
                if (verb == Verb.BROADCAST
                        && !arguments.isEmpty()
                        && arguments.get(0).toLowerCase(Locale.ROOT).endsWith(".wav")) {
                    say(verb, arguments);
                } else {
                    act(verb, arguments, verb.canSpeak() ? radio.microphone() : Speech.BLANK);
                }
            }
        }
    }

    private void say(Verb verb, List<String> arguments) {
        if (arguments.isEmpty()) {
            throw new BadInputException("'say' expects a WAV file");
        }
        Clip clip = Clip.read(Path.of(arguments.get(0)));
        if (radio.isPressing()) {
            radio.perform(Action.of(Verb.RELEASE));
        }
        act(
                verb,
                arguments.subList(1, arguments.size()),
                clip.toSpeech(radio.user().voice()));
        if (operator.isScript()
                && !waitUntil(() -> !radio.isPressing(), clip.length().plus(LONGEST_WAIT))) {
            radio.perform(Action.of(Verb.RELEASE));
        }
    }

    /** The arguments are a group, or users who each start with @, and words on how to call. */
    private void act(Verb verb, List<String> arguments, Speech speech) {
        List<String> users = arguments.stream()
                .filter(word -> word.startsWith("@"))
                .map(word -> settings.idOf(word.substring(1)))
                .distinct()
                .toList();
        List<String> to = verb.canConcernUser() ? List.of() : users;
        List<String> how = arguments.stream()
                .filter(word -> !to.isEmpty() && verb.canStartCall() && CALL_WORDS.contains(word))
                .toList();
        List<String> groups = arguments.stream()
                .filter(word -> !word.startsWith("@") && !how.contains(word))
                .toList();
        String name = "'" + Labels.of(verb) + "'";
        if (!to.isEmpty() && verb.isForGroupsOnly()) {
            throw new BadInputException(name + " expects a group, and no @user");
        } else if (groups.size() > (to.isEmpty() ? 1 : 0)) {
            throw new BadInputException(
                    name + " expects one group or @users, but found '" + String.join(" ", arguments) + "'");
        } else if (verb.canConcernUser() && (users.size() > 1 || (verb == Verb.REVOKE && users.isEmpty()))) {
            throw new BadInputException(name + " expects one @user");
        }
        radio.perform(new Action(
                verb,
                groups.stream().findFirst().map(group -> group.matches(".*[:@].*") ? settings.idOf(group) : group),
                to,
                how.contains("direct") || !radio.usesServer(),
                users.stream().filter(user -> verb.canConcernUser()).findFirst(),
                how.contains("forced")
                        ? Commencement.FORCED
                        : how.contains("manual") ? Commencement.MANUAL : Commencement.AUTOMATIC,
                !how.contains("no-floor-control"),
                speech));
    }

    private void await(List<String> arguments) {
        if (arguments.isEmpty() || arguments.size() > 2) {
            throw new BadInputException("'wait' expects a time such as 2s, or an event and at most a time");
        }
        if (arguments.size() == 1 && arguments.get(0).matches("[\\d.].*")) {
            Waiting.isDoneWithin(over, time(arguments.get(0)));
            return;
        }
        Kind kind = named(Kind.values(), arguments.get(0))
                .orElseThrow(() -> unknown(
                        "event",
                        arguments.get(0),
                        Stream.of(Kind.values()).map(Labels::of).toList()));
        if (!waitUntil(() -> radio.hasTold(kind), arguments.size() == 2 ? time(arguments.get(1)) : LONGEST_WAIT)) {
            waitedInVain = true;
            radio.complain("no '" + arguments.get(0) + "' event came");
        }
    }

    private boolean waitUntil(BooleanSupplier condition, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!over.isDone() && !condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            Waiting.isDoneWithin(over, POLL);
        }
        return true;
    }

    private static Duration time(String text) {
        return Quantities.duration(text)
                .orElseThrow(
                        () -> new BadInputException("expected a time such as 500ms or 2s, but found '" + text + "'"));
    }

    private static <E extends Enum<E>> Optional<E> named(E[] constants, String label) {
        return Stream.of(constants)
                .filter(constant -> Labels.of(constant).equals(label))
                .findFirst();
    }

    private static BadInputException unknown(String kind, String word, List<String> known) {
        return new BadInputException("there is no " + kind + " '" + word + "'." + Suggestions.nearest(word, known));
    }
}
