package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import mcptt.conformance.cases.Catalogue;
import mcptt.conformance.cases.Profile;
import mcptt.conformance.cases.Step;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.message.Dissector;
import mcptt.conformance.message.Packet;
import mcptt.conformance.simulator.Outcome;
import mcptt.conformance.simulator.Simulator;
import mcptt.conformance.simulator.Verdict;
import mcptt.conformance.wire.Interference;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.time.Clock;
import mcptt.core.xml.Xml;
import mcptt.testbed.Tools;
import mcptt.testbed.conformance.OwnProduct;
import mcptt.testbed.conformance.Profiles;
import mcptt.testbed.realtime.StandaloneServer;
import mcptt.testbed.realtime.WarmUp;
import mcptt.testbed.scenario.ServerSettings;
import mcptt.testbed.settings.Yaml;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The conformance suite against our own product, as it is and with faults put in between. */
@Timeout(300)
class ConformanceIT {
    private static final Profile PROFILE = Profiles.shortened();

    /** A fault, with the case that must fail and the start of the step at which it must. */
    private record Fault(String name, String testCase, String step, Interference interference) {}

    @TempDir
    Path folder;

    @Test
    void ourProductPassesEveryCaseThatIsImplemented() throws IOException, InterruptedException, MalformedException {
        Invocation run = Invocation.of("conformance", "--out", folder.toString());

        assertThat(run.status()).as(run.out()).isZero();
        assertThat(run.out().lines().filter(line -> line.contains(" PASS "))).hasSizeGreaterThanOrEqualTo(60);
        assertThat(run.out()).containsPattern("(?m)^6\\.4\\.1 +NOT IMPLEMENTED");
        var suite = Xml.parse(Files.readAllBytes(folder.resolve("junit.xml")));
        assertThat(suite.getElementsByTagName("testcase").getLength())
                .isEqualTo(Catalogue.all().size());
        assertThat(suite.getElementsByTagName("skipped").getLength())
                .isEqualTo(Integer.parseInt(suite.getAttribute("skipped")))
                .isPositive();
        Tshark.assertAgreesWithDecode(folder.resolve("capture.pcapng"));
        assertThat(Tools.render(folder.resolve("report.html"))).contains("<span>7.1.9 Emergency alert");
    }

    @Test
    void anotherServerAndClientAreTestedByAddress() throws IOException {
        ServerSettings settings = ServerSettings.of(
                Yaml.parse(Invocation.of("conformance", "--server-config").out(), "printed"));
        Path profile = Files.writeString(folder.resolve("profile.yaml"), "{timers: {T101: 400ms}, tolerance: 200ms}");
        try (StandaloneServer server =
                new StandaloneServer(settings, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            Invocation run = Invocation.of(
                    "conformance",
                    "part3-6.1",
                    "server-chat",
                    "client-floor-request-repeats",
                    "client-rejoin",
                    "--out",
                    folder.toString(),
                    "--server",
                    Addresses.text(server.address()),
                    "--listen",
                    "127.0.0.1:0",
                    "--profile",
                    profile.toString(),
                    "--client",
                    "127.0.0.1",
                    "--client-command",
                    "testbed/target/dist/bin/mcptt client");

            // That client keeps the standard's T101 of one second, and so belies the profile.
            assertThat(run.out())
                    .contains("3 passed, 1 failed")
                    .containsPattern("sending 2 of Floor Request after 400 ms; it came after \\d+ ms");
            assertThat(run.status()).isOne();
        }
        assertThat(folder.resolve("junit.xml")).content().contains("<failure message=\"step ");
    }

    /** A client that gives way takes the floor C201 repeats after the rival's request, and one that does not a repeat sooner. */
    @Test
    void theContentionCaseTellsThemApartWhateverTheTimers() {
        String silence = Catalogue.all().stream()
                .filter(each -> each.id().equals("direct-floor-contention"))
                .flatMap(each -> each.steps().stream())
                .filter(step -> step.verb() == Step.Verb.NEVER)
                .findFirst()
                .flatMap(step -> step.time("for"))
                .orElseThrow();
        for (Profile profile : List.of(PROFILE, Profiles.standard())) {
            assertThat(profile.time(silence))
                    .isStrictlyBetween(profile.time("C201*T201-T201"), profile.time("C201*T201"));
        }
    }

    @TestFactory
    Stream<DynamicTest> eachFaultFailsItsCaseAtItsStep() {
        List<Fault> faults = List.of(
                new Fault(
                        "no implicit request",
                        "6.1.1.1",
                        "server gets INVITE request-uri",
                        rewrite("INVITE", "mc_implicit_request", "mc_xmplicit_request")),
                new Fault("no Floor Ack", "6.1.1.1", "server gets Floor Ack", drop("Floor Ack")),
                new Fault("a revocation is ignored", "6.1.1.1", "server gets Floor Release", drop("Floor Revoke")),
                new Fault("no ACK", "6.1.1.3", "server gets ACK", drop("ACK")),
                new Fault(
                        "a wrong warning",
                        "6.1.1.4",
                        "server gets 480 INVITE",
                        rewrite("480 INVITE", "\"110", "\"111")),
                new Fault(
                        "an answer that nobody asked for",
                        "6.1.1.4",
                        "server never 200 INVITE",
                        rewrite("183 INVITE", "2.0 183", "2.0 200")),
                new Fault(
                        "a short subscription",
                        "6.1.3.1",
                        "server gets SUBSCRIBE ?event=conference request-uri",
                        rewrite("SUBSCRIBE", "4294967295", "3600")),
                new Fault(
                        "no feature tag",
                        "client-registration",
                        "server gets REGISTER",
                        rewrite("REGISTER", "+g.3gpp.mcptt;", "")),
                new Fault(
                        "a slow Timer A",
                        "client-invite-repeats",
                        "server gets INVITE ?repeat after=500ms",
                        delayRepeats("INVITE")),
                new Fault(
                        "a slow T101",
                        "client-floor-request-repeats",
                        "server gets Floor Request",
                        delayRepeats("Floor Request")),
                new Fault(
                        "too small a C100",
                        "client-floor-release-repeats",
                        "server gets Floor Release",
                        dropFrom(3, "Floor Release")),
                new Fault(
                        "no location",
                        "client-alert",
                        "server gets MESSAGE info.alert-ind=true",
                        rewrite("MESSAGE", "latitude", "latitudo")),
                new Fault(
                        "no acknowledgement of Connect",
                        "client-pre-established",
                        "server gets Acknowledgement reason-code=0",
                        drop("Acknowledgement")),
                new Fault("a slow TFG3", "7.1.1", "bob gets GROUP CALL PROBE", delayRepeats("GROUP CALL PROBE")),
                new Fault("no GROUP CALL ACCEPT", "7.1.2", "bob gets GROUP CALL ACCEPT", drop("GROUP CALL ACCEPT")),
                new Fault(
                        "a slow TFE2",
                        "7.1.9",
                        "bob gets GROUP EMERGENCY ALERT after",
                        delayRepeats("GROUP EMERGENCY ALERT")),
                new Fault(
                        "an acknowledgement too many",
                        "7.1.10",
                        "bob never GROUP EMERGENCY ALERT ACK",
                        echo("GROUP EMERGENCY ALERT ACK", 700)),
                new Fault(
                        "no end of a broadcast",
                        "7.1.11",
                        "bob gets GROUP CALL BROADCAST END",
                        drop("GROUP CALL BROADCAST END")),
                new Fault(
                        "a wrong callee",
                        "7.2.1",
                        "bob gets PRIVATE CALL SETUP REQUEST caller",
                        rewrite("PRIVATE CALL SETUP REQUEST", "sip:bob", "sip:rob")),
                new Fault(
                        "too large a CFP3",
                        "direct-private-cancel",
                        "bob gets PRIVATE CALL RELEASE",
                        echo("PRIVATE CALL RELEASE", 1400)),
                new Fault("no Floor Taken", "part3-6.1", "bob gets Floor Taken", drop("Floor Taken")),
                new Fault("no focus", "part3-6.1", "bob gets INVITE", rewrite("INVITE", ";isfocus", "")),
                new Fault(
                        "a wrong status",
                        "server-refusals",
                        "ann gets 403 INVITE warning-code=120",
                        rewrite("403 INVITE", "2.0 403", "2.0 404")),
                new Fault(
                        "a wrong cause",
                        "server-floor-deny",
                        "bob gets Floor Deny",
                        rewrite("Floor Deny", "\2\2\0\1", "\2\2\0\3")),
                new Fault("no duration", "server-floor-deny", "bob gets Floor Granted", secondGrantWithoutDuration()),
                new Fault("a slow T7", "server-floor-idle", "bob gets Floor Idle", delayRepeats("Floor Idle")));
        OwnProduct product = new OwnProduct(PROFILE, ConformanceCommand::ownClient);
        WarmUp.forConformance();
        ExecutorService pool = Executors.newFixedThreadPool(8);
        Map<Fault, Future<Outcome>> runs = new HashMap<>();
        for (Fault fault : faults) {
            TestCase testCase = Catalogue.all().stream()
                    .filter(each -> each.id().equals(fault.testCase()))
                    .findFirst()
                    .orElseThrow();
            runs.put(fault, pool.submit(() -> Simulator.play(testCase, product, PROFILE, fault.interference())));
        }
        pool.shutdown();
        return DynamicTest.stream(faults.stream(), Fault::name, fault -> {
            Outcome outcome = runs.get(fault).get();
            assertThat(outcome.verdict()).as(outcome.reason()).isEqualTo(Verdict.FAIL);
            assertThat(outcome.miss().orElseThrow().step().toString())
                    .as(outcome.reason())
                    .startsWith(fault.step());
        });
    }

    @Test
    void aFaultInThePreambleIsInconclusive() {
        TestCase testCase = Catalogue.all().stream()
                .filter(each -> each.id().equals("server-floor-deny"))
                .findFirst()
                .orElseThrow();
        Outcome outcome = Simulator.play(
                testCase,
                new OwnProduct(PROFILE, ConformanceCommand::ownClient),
                PROFILE,
                rewrite("200 PUBLISH", "2.0 200", "2.0 403"));
        assertThat(outcome.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    /** Changes the nth message of a name, counted from 1. */
    private static Interference change(String name, BiFunction<Packet, Integer, List<Packet>> how) {
        AtomicInteger count = new AtomicInteger();
        return (packet, incoming) -> Dissector.decode(packet).stream().anyMatch(message -> message.is(name))
                ? how.apply(packet, count.incrementAndGet())
                : List.of(packet);
    }

    private static Interference drop(String name) {
        return dropFrom(1, name);
    }

    private static Interference dropFrom(int first, String name) {
        return change(name, (packet, n) -> n < first ? List.of(packet) : List.of());
    }

    private static Interference rewrite(String name, String right, String wrong) {
        return change(name, (packet, n) -> List.of(replaced(packet, right, wrong)));
    }

    private static Interference secondGrantWithoutDuration() {
        return change(
                "Floor Granted", (packet, n) -> List.of(n == 1 ? packet : replaced(packet, "\1\2\0\4", "\77\2\0\4")));
    }

    private static Interference delayRepeats(String name) {
        return change(name, (packet, n) -> List.of(later(packet, 400L * (n - 1))));
    }

    private static Interference echo(String name, long millis) {
        return change(name, (packet, n) -> n == 1 ? List.of(packet, later(packet, millis)) : List.of(packet));
    }

    private static Packet replaced(Packet packet, String right, String wrong) {
        return packet.with(
                new String(packet.payload(), ISO_8859_1).replace(right, wrong).getBytes(ISO_8859_1));
    }

    private static Packet later(Packet packet, long millis) {
        return new Packet(packet.nanos() + millis * Clock.MILLISECOND, packet.from(), packet.to(), packet.payload());
    }
}
