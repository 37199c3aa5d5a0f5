package mcptt.testbed.conformance;

import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.message.Message;
import mcptt.conformance.simulator.Tested;
import mcptt.core.net.Addresses;

/** Another client, which a person works as the terminal asks. */
public final class OperatedClient implements Tested.Session {
    private final TestCase testCase;
    private final Tested.Place place;
    private final BufferedReader answers;
    private final PrintStream prompts;
    /** Prompts follow each other, and the case goes on meanwhile. */
    private CompletableFuture<String> last = CompletableFuture.completedFuture("");

    private CompletableFuture<String> action = last;

    public OperatedClient(TestCase testCase, Tested.Place place, BufferedReader answers, PrintStream prompts) {
        this.testCase = testCase;
        this.place = place;
        this.answers = answers;
        this.prompts = prompts;
    }

    @Override
    public Tested.Place place() {
        return place;
    }

    @Override
    public void switchOn(InetSocketAddress server, Consumer<Message> notices) {
        String where = testCase.side() == TestCase.Side.CLIENT
                ? "with the server at " + Addresses.text(server)
                : "off-network on " + Addresses.text(place.group()) + ", with bob at "
                        + Addresses.text(server.getAddress());
        prompts.println("\n" + testCase.id() + " " + testCase.title());
        action = ask("Start the client as ann in the group fire, " + where
                + testCase.settings().stream().map(setting -> ", " + setting).collect(joining())
                + ". Then press Enter.");
    }

    @Override
    public CompletableFuture<?> user() {
        return action;
    }

    @Override
    public void perform(String command) {
        action = ask("Do: " + command + ". Then press Enter.");
    }

    @Override
    public Optional<Function<String, CompletableFuture<Boolean>>> operator() {
        return Optional.of(event -> ask("Does the client show: " + event + "? [y/n]")
                .thenApply(answer -> answer.strip().toLowerCase(Locale.ROOT).startsWith("y")));
    }

    /** A client that stayed on would deregister, or go on talking, in the next case. */
    @Override
    public void close() {
        ask("Switch the client off. Then press Enter.")
                .exceptionally(unanswered -> "")
                .join();
    }

    private CompletableFuture<String> ask(String prompt) {
        last = last.thenApplyAsync(before -> {
            prompts.println(prompt);
            try {
                return Optional.ofNullable(answers.readLine()).orElseThrow(EOFException::new);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return last;
    }
}
