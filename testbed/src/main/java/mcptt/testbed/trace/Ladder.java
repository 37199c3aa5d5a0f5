package mcptt.testbed.trace;

import static java.util.stream.Collectors.joining;

import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mcptt.conformance.decode.Access;
import mcptt.conformance.decode.Analysis;
import mcptt.conformance.decode.Call;
import mcptt.conformance.decode.Finding;
import mcptt.conformance.decode.Sighting;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Protocol;
import mcptt.core.net.Addresses;
import mcptt.core.net.Latest;
import mcptt.core.net.PlainText;
import mcptt.core.rtp.Flow;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;
import mcptt.testbed.report.Distribution;

/** Prints the messages in their order, and then the calls with their KPIs and what breaks the standard. */
public final class Ladder implements Analysis.Listener {
    private static final long PAUSE_IN_VOICE_NANOS = 500 * Clock.MILLISECOND;
    private static final int FINDINGS_SHOWN_PER_RULE = 20;
    private static final String ROW = "%7s %10s %4s  %-24s %-24s %s%n";
    private static final String CALL = "%4s  %-28s %9s %8s %9s  %-19s %7s %7s %8s %6s  %s%n";

    private final PrintStream out;
    private final PrintStream err;
    private final Map<InetSocketAddress, String> names = new Latest<>(50_000);
    private final Map<List<InetSocketAddress>, Long> lastVoice = new Latest<>(50_000);
    private final Map<String, Long> findingCounts = new TreeMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private long firstNanos;
    private long messages;

    public Ladder(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    static String describe(Finding finding) {
        return PlainText.of("frame " + finding.frame() + ": " + finding.rule() + ": " + finding.text());
    }

    @Override
    public void message(Sighting sighting, Optional<Call> call, Optional<Access> access) {
        if (messages++ == 0) {
            firstNanos = sighting.nanos();
            out.printf(ROW, "frame", "time, s", "call", "from", "to", "message");
        }
        Message message = sighting.message();
        Long last = message.is("RTP") ? lastVoice.put(List.of(sighting.from(), sighting.to()), sighting.nanos()) : null;
        if (sighting.copy()
                || message.protocol() == Protocol.RTCP
                || (last != null && sighting.nanos() - last < PAUSE_IN_VOICE_NANOS)) {
            return;
        }
        learnNames(sighting);
        out.printf(
                ROW,
                sighting.captured().frame(),
                seconds(sighting.nanos() - firstNanos),
                call.map(known -> "#" + known.number()).orElse(""),
                nameOf(sighting.from()),
                nameOf(sighting.to()),
                PlainText.of((message.name() + "  " + message.summary()).strip()));
    }

    @Override
    public void finding(Finding finding) {
        if (findingCounts.merge(finding.rule(), 1L, Long::sum) <= FINDINGS_SHOWN_PER_RULE) {
            findings.add(finding);
        }
    }

    @Override
    public void warning(String text) {
        err.println("mcptt: warning: " + text);
    }

    public void conclude(List<Call> calls) {
        if (messages == 0) {
            out.println("The capture holds no SIP, floor control or off-network call control.");
            return;
        }
        if (!calls.isEmpty()) {
            out.printf(
                    "%n" + CALL,
                    "call",
                    "",
                    "start, s",
                    "lasts, s",
                    "setup, ms",
                    "I/Q/D/F/A",
                    "p50, ms",
                    "p95, ms",
                    "voice",
                    "lost",
                    "users");
            calls.forEach(this::print);
            out.println(
                    "Presses: I immediate, Q after queueing, D denied, F failed, A abandoned. p50 and p95 are of the access time.");
        }
        out.println(
                findings.isEmpty() ? "\nNothing was found that breaks the standard." : "\nWhat breaks the standard:");
        findings.stream()
                .sorted(Comparator.comparingLong(Finding::frame))
                .map(Ladder::describe)
                .forEach(out::println);
        findingCounts.forEach((rule, count) -> {
            if (count > FINDINGS_SHOWN_PER_RULE) {
                out.println("and " + (count - FINDINGS_SHOWN_PER_RULE) + " more of " + rule);
            }
        });
    }

    private void print(Call call) {
        Distribution access = Distribution.ofSeconds(DoubleStream.of(call.accessSeconds()));
        out.printf(
                CALL,
                "#" + call.number(),
                PlainText.of(call.title()),
                seconds(call.startNanos() - firstNanos),
                seconds(call.endNanos() - call.startNanos()),
                call.setUpNanos().isPresent() ? millis(call.setUpNanos().getAsLong() / 1e6) : "-",
                Stream.of(AccessResult.values())
                        .map(result -> String.valueOf(call.count(result)))
                        .collect(joining("/")),
                access.isEmpty() ? "-" : millis(access.percentile(50)),
                access.isEmpty() ? "-" : millis(access.percentile(95)),
                call.voicePackets(),
                call.lostPackets(),
                PlainText.of(String.join(" ", call.users())));
    }

    /** An address is named after whoever registers from it, and media after whoever describes it. */
    private void learnNames(Sighting sighting) {
        Message message = sighting.message();
        if (message.is("REGISTER")
                && message.texts("via").size() == 1
                && message.text("from-uri").equals(message.text("to-uri"))) {
            names.put(sighting.from(), SipUris.name(message.text("from-uri")));
        }
        String owner = message.text("contact").contains("isfocus") ? "server" : names.get(sighting.from());
        if (owner != null) {
            sighting.sdp()
                    .ifPresent(sdp -> Stream.of(Flow.values())
                            .forEach(flow ->
                                    sdp.addressOf(flow).ifPresent(address -> names.putIfAbsent(address, owner))));
        }
    }

    private String nameOf(InetSocketAddress address) {
        return PlainText.of(
                names.containsKey(address) ? names.get(address) + ":" + address.getPort() : Addresses.text(address));
    }

    private static String seconds(long nanos) {
        return String.format(Locale.ROOT, "%.3f", nanos / 1e9);
    }

    private static String millis(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
