package mcptt.testbed.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.function.Consumer;
import mcptt.core.time.Clock;
import mcptt.testbed.scenario.LiveScript;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.settings.BadInputException;

/** Makes what a user or a program asks for a step of the script. */
final class Actions {
    /** Time for a step to reach its UE, which then acts at the same instant as the emulator. */
    private static final long LEAD_MILLIS = 20;

    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Scenario scenario;
    private final LiveRun run;
    private final Consumer<Scenario.Step> onStep;

    Actions(Scenario scenario, LiveRun run, Consumer<Scenario.Step> onStep) {
        this.scenario = scenario;
        this.run = run;
        this.onStep = onStep;
    }

    /** Takes a step in JSON, and returns it with its time. */
    String perform(String json) {
        try {
            if (JSON.readTree(json) instanceof ObjectNode step) {
                return perform(step);
            }
        } catch (JsonProcessingException e) {
            throw new BadInputException("the action is not JSON: " + e.getOriginalMessage());
        }
        throw new BadInputException("expected a step of a script, such as {\"ue\": \"a\", \"do\": \"press\"}");
    }

    void perform(String ue, String verb) {
        perform(JSON.createObjectNode().put("ue", ue).put("do", verb));
    }

    boolean arePossible() {
        return run.nanos().isPresent() && soonest().compareTo(scenario.duration()) < 0;
    }

    private String perform(ObjectNode step) {
        if (!arePossible()) {
            throw new BadInputException(run.nanos().isEmpty() ? "the run has not started" : "the run has ended");
        } else if (step.has("at")) {
            throw new BadInputException("an action is done at once, and takes no 'at'");
        }
        LiveScript.Added added =
                run.script().add(step.put("at", soonest().toMillis() + "ms").toString());
        run.perform(added);
        onStep.accept(added.step());
        return added.json();
    }

    private Duration soonest() {
        return Duration.ofMillis(run.nanos().orElse(0) / Clock.MILLISECOND + LEAD_MILLIS);
    }
}
