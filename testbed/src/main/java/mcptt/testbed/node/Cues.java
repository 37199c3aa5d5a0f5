package mcptt.testbed.node;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mcptt.core.time.Clock;
import mcptt.testbed.scenario.Scenario;

/** One UE's steps of the script, which a console may add to. They outlast the UE's stack. */
final class Cues {
    private final Clock clock;
    private final List<Scenario.UeStep> steps;
    private final Map<Class<?>, Consumer<Scenario.UeStep>> followers = new HashMap<>();

    Cues(Scenario scenario, String ue, Clock clock) {
        this.clock = clock;
        this.steps = scenario.steps(Scenario.UeStep.class, 0)
                .filter(step -> step.ue().equals(ue))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The last step of one kind that has happened by now. */
    <S extends Scenario.UeStep> Optional<S> last(Class<S> kind) {
        return steps.stream()
                .filter(step -> kind.isInstance(step) && step.at().toNanos() <= clock.nanos())
                .map(kind::cast)
                .reduce((a, b) -> b.at().compareTo(a.at()) >= 0 ? b : a);
    }

    /** Does the coming steps of one kind, each at its time on the given clock. It replaces the kind's last follower. */
    <S extends Scenario.UeStep> void follow(Class<S> kind, Clock own, Consumer<S> action) {
        Consumer<Scenario.UeStep> follower = step -> own.at(step.at().toNanos(), () -> action.accept(kind.cast(step)));
        followers.put(kind, follower);
        steps.stream()
                .filter(step -> kind.isInstance(step) && step.at().toNanos() >= clock.nanos())
                .forEach(follower);
    }

    void add(Scenario.UeStep step) {
        steps.add(step);
        followers.getOrDefault(step.getClass(), unfollowed -> {}).accept(step);
    }
}
