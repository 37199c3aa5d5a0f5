package mcptt.conformance.simulator;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import mcptt.conformance.cases.Step;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.message.Packet;
import mcptt.core.net.PlainText;

/** What a case came to, with all that was sent. */
public record Outcome(
        TestCase testCase, Optional<Miss> miss, Duration duration, List<Rung> ladder, List<Packet> packets) {
    /** The step at which a case stopped. */
    public record Miss(Step step, Verdict verdict, String expected, String came) {
        @Override
        public String toString() {
            return "step " + step.number() + ": expected " + expected + "; " + came;
        }
    }

    /** An arrow of the ladder, at seconds from the case's start. */
    public record Rung(double seconds, int step, String from, String to, String text) {}

    public Verdict verdict() {
        return miss.map(Miss::verdict).orElse(testCase.lacking().isEmpty() ? Verdict.PASS : Verdict.NOT_IMPLEMENTED);
    }

    /** Why the case has not passed, or the empty string. */
    public String reason() {
        return PlainText.of(
                miss.map(Miss::toString).orElse(testCase.lacking().isEmpty() ? "" : "it needs " + testCase.lacking()));
    }

    /** A purpose that the case did not reach is inconclusive. */
    public Verdict verdictOf(int purpose) {
        return miss.filter(stop -> stop.step().purpose() <= purpose)
                .map(stop -> stop.step().purpose() == purpose ? stop.verdict() : Verdict.INCONCLUSIVE)
                .orElse(Verdict.PASS);
    }
}
