package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import mcptt.conformance.cases.Catalogue;
import mcptt.conformance.cases.Profile;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.simulator.Outcome;
import mcptt.conformance.simulator.Simulator;
import mcptt.conformance.simulator.Tested;
import mcptt.conformance.simulator.Verdict;
import mcptt.conformance.wire.Interference;
import mcptt.testbed.conformance.OperatedClient;
import mcptt.testbed.conformance.OwnProduct;
import mcptt.testbed.conformance.Profiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Conformance cases whose client is worked by an operator, who reads the prompts and looks at what it shows. */
@Timeout(120)
class OperatorIT {
    private static final Profile PROFILE = Profiles.shortened();

    /** How long the operator looks for an event. It is less than the profile's T103. */
    private static final Duration LOOK = Duration.ofMillis(1500);

    private final Map<String, Semaphore> shown = new ConcurrentHashMap<>();

    private interface Eyes {
        boolean see(String event) throws InterruptedException;
    }

    @Test
    void theCaseHoldsWhileTheOperatorLooksForWhatMustNotShow() throws Exception {
        Outcome outcome = play("6.1.1.3", this::isShown);
        assertThat(outcome.verdict()).as(outcome.reason()).isEqualTo(Verdict.PASS);
    }

    @Test
    void aTimedEventIsAskedAboutWhenItIsDue() throws Exception {
        Outcome outcome = play("client-floor-end-of-media", this::isShown);
        assertThat(outcome.verdict()).as(outcome.reason()).isEqualTo(Verdict.PASS);
    }

    @Test
    void anOperatorWhoSeesWhatMustNotShowFailsTheCase() throws Exception {
        Outcome outcome = play("6.1.1.3", event -> true);
        assertThat(outcome.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(outcome.reason()).contains("user never call-started");
    }

    @Test
    void theClientDeregistersInItsOwnCaseAndNotInTheNext() throws Exception {
        Outcome outcome = play("client-registration", this::isShown);
        assertThat(outcome.packets())
                .map(packet -> new String(packet.payload(), UTF_8))
                .anyMatch(text -> text.startsWith("REGISTER") && text.contains("\r\nExpires: 0\r\n"));
    }

    @Test
    void theClientHasTimeToReactBeforeTheNextStepUndoesIt() throws Exception {
        Outcome outcome = play("direct-floor-lost-grant", this::isShown);
        assertThat(outcome.verdict()).as(outcome.reason()).isEqualTo(Verdict.PASS);
        assertThat(outcome.packets())
                .filteredOn(packet -> packet.to().getAddress().isMulticastAddress())
                .as("the announcement, and voice that goes on while the operator is asked")
                .hasSizeGreaterThan(5);
    }

    private Outcome play(String id, Eyes eyes) throws IOException, InterruptedException, ExecutionException {
        TestCase testCase = Catalogue.all().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
        Pipe screen = Pipe.open();
        Pipe keyboard = Pipe.open();
        try (Tested.Session client = new OwnProduct(PROFILE, ConformanceCommand::ownClient).begin(testCase)) {
            FutureTask<Void> operator = new FutureTask<>(() -> {
                work(client, eyes, reader(screen), printer(keyboard));
                return null;
            });
            new Thread(operator, "operator").start();
            Outcome outcome;
            try (PrintStream prompts = printer(screen);
                    BufferedReader answers = reader(keyboard)) {
                Tested operated = each -> new OperatedClient(each, client.place(), answers, prompts);
                outcome = Simulator.play(testCase, operated, PROFILE, Interference.NONE);
            }
            operator.get();
            return outcome;
        }
    }

    private void work(Tested.Session client, Eyes eyes, BufferedReader prompts, PrintStream answers)
            throws IOException, InterruptedException {
        try (prompts;
                answers) {
            for (String prompt = prompts.readLine(); prompt != null; prompt = prompts.readLine()) {
                if (prompt.startsWith("Start")) {
                    int port = prompt.contains("off-network")
                            ? 0
                            : Integer.parseInt(prompt.replaceFirst(".* server at [\\d.]+:(\\d+).*", "$1"));
                    client.switchOn(
                            new InetSocketAddress(client.place().simulator().getAddress(), port),
                            notice -> showings(notice.name()).release());
                    answers.println();
                } else if (prompt.startsWith("Do: ")) {
                    client.perform(prompt.replaceFirst("Do: (.*)\\. Then.*", "$1"));
                    answers.println();
                } else if (prompt.startsWith("Switch")) {
                    client.close();
                    answers.println();
                } else if (prompt.startsWith("Does")) {
                    answers.println(eyes.see(prompt.replaceFirst(".*show: ([\\w-]+).*", "$1")) ? "y" : "n");
                }
            }
        }
    }

    private boolean isShown(String event) throws InterruptedException {
        return showings(event).tryAcquire(LOOK.toMillis(), TimeUnit.MILLISECONDS);
    }

    private Semaphore showings(String event) {
        return shown.computeIfAbsent(event, unused -> new Semaphore(0));
    }

    private static BufferedReader reader(Pipe pipe) {
        return new BufferedReader(new InputStreamReader(Channels.newInputStream(pipe.source()), UTF_8));
    }

    private static PrintStream printer(Pipe pipe) {
        return new PrintStream(Channels.newOutputStream(pipe.sink()), true, UTF_8);
    }
}
