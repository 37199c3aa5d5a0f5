package mcptt.core.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import mcptt.core.rtp.VoiceFrame;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Direction;
import mcptt.core.trace.Trace;

/** A trace that keeps what it is told. */
public final class RecordedTrace implements Trace {
    /** A press's outcome, and how long it took. */
    public record Outcome(AccessResult result, Duration latency) {}

    public final List<String> states = new ArrayList<>();
    public final List<String> messages = new ArrayList<>();
    public final List<String> discarded = new ArrayList<>();
    public final List<Long> pressNanos = new ArrayList<>();
    public final List<Outcome> outcomes = new ArrayList<>();
    public final List<VoiceFrame> played = new ArrayList<>();

    /** Hears each machine's name and new state. */
    public BiConsumer<String, String> onTransition = (machine, state) -> {};

    /** These hear a machine's name, and a state and an event that it has a handler for or is handling. */
    public BiConsumer<String, String> onListed = (machine, stateAndEvent) -> {};

    public BiConsumer<String, String> onHandled = (machine, stateAndEvent) -> {};

    public int framesSent;
    public int framesHeard;

    private final Clock clock;

    public RecordedTrace(Clock clock) {
        this.clock = clock;
    }

    public List<AccessResult> results() {
        return outcomes.stream().map(Outcome::result).toList();
    }

    @Override
    public void transition(String machine, String from, String to, String event) {
        states.add(to);
        onTransition.accept(machine, to);
    }

    @Override
    public void message(Direction direction, int bytes, String name) {
        messages.add((direction == Direction.SENT ? "> " : "< ") + name);
    }

    @Override
    public void discarded(String reason) {
        discarded.add(reason);
    }

    @Override
    public void pressed(String group) {
        pressNanos.add(clock.nanos());
    }

    @Override
    public void settled(String group, AccessResult result) {
        outcomes.add(new Outcome(result, Duration.ofNanos(clock.nanos() - pressNanos.get(pressNanos.size() - 1))));
    }

    @Override
    public void frameSent(int ssrc) {
        framesSent++;
    }

    @Override
    public void frameHeard(int ssrc, int sequence) {
        framesHeard++;
    }

    @Override
    public void played(List<VoiceFrame> frames) {
        played.addAll(frames);
    }

    @Override
    public void handles(String machine, String state, String event) {
        onListed.accept(machine, state + " / " + event);
    }

    @Override
    public void handling(String machine, String state, String event) {
        onHandled.accept(machine, state + " / " + event);
    }
}
