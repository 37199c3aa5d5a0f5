package mcptt.core.machine;

import java.time.Duration;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Consumer;
import mcptt.core.time.Timer;

/**
 * A state machine with its timers and counters. The owner lists the {@link Handlers} of each state, and every change
 * of state passes through {@link #enter}, which traces it.
 */
public final class Machine<S extends Enum<S> & StateName> {
    private final Context context;
    private final String name;
    private final Map<S, Handlers> handlers;
    private final IdentityHashMap<Signal, Timer> timers = new IdentityHashMap<>(4);
    private final Map<StandardCounter, Integer> counters = new EnumMap<>(StandardCounter.class);
    private S state;
    private String cause = "";

    public Machine(Context context, String name, S initial) {
        this.context = context;
        this.name = name;
        this.state = initial;
        this.handlers = new EnumMap<>(initial.getDeclaringClass());
    }

    /** The handlers of one state, for the owner to fill in. */
    public Handlers in(S state) {
        return handlers.computeIfAbsent(
                state, unused -> new Handlers(event -> context.trace().handles(name, state.label(), event)));
    }

    /** Handles a signal alike in all states, save those that are afterwards given their own handler. */
    public void inAnyState(Signal signal, Runnable handler) {
        for (S each : state.getDeclaringClass().getEnumConstants()) {
            in(each).on(signal, handler);
        }
    }

    public S state() {
        return state;
    }

    public boolean isIn(S candidate) {
        return state == candidate;
    }

    public void fire(Signal signal) {
        Runnable handler = in(state).of(signal);
        if (handler != null) {
            String outer = cause;
            cause = signal.label();
            context.trace().handling(name, state.label(), cause);
            handler.run();
            cause = outer;
        }
    }

    public <P> void fire(Event<P> event, P value) {
        offer(event, value);
    }

    /** Fires an event, and returns whether the state had a handler for it. */
    public <P> boolean offer(Event<P> event, P value) {
        Consumer<P> handler = in(state).of(event);
        if (handler != null) {
            String outer = cause;
            cause = event.label();
            context.trace().handling(name, state.label(), cause);
            handler.accept(value);
            cause = outer;
        }
        return handler != null;
    }

    public void enter(S next) {
        if (next != state) {
            context.trace().transition(name, state.label(), next.label(), cause);
            state = next;
        }
    }

    /** Starts or restarts a timer with its configured value. Its expiry is fired as a signal. */
    public void start(StandardTimer timer) {
        start(timer, context.timing().of(timer));
    }

    public void start(Signal timer, Duration value) {
        Timer running = timers.get(timer);
        if (running == null) {
            running = context.clock().timer(() -> fire(timer));
            timers.put(timer, running);
        }
        running.startAt(context.clock().sendingNanos() + value.toNanos());
    }

    public void stop(Signal timer) {
        Timer running = timers.get(timer);
        if (running != null) {
            running.stop();
        }
    }

    public void stopAllTimers() {
        timers.values().forEach(Timer::stop);
    }

    public boolean isRunning(Signal timer) {
        Timer running = timers.get(timer);
        return running != null && running.isRunning();
    }

    /** Sets a counter to 1, for the first sending of a message. */
    public void reset(StandardCounter counter) {
        counters.remove(counter);
    }

    /** Counts one more sending and returns true, or returns false if the counter has reached its limit. */
    public boolean tryAgain(StandardCounter counter) {
        int count = counters.getOrDefault(counter, 1);
        if (count >= context.timing().of(counter)) {
            return false;
        }
        counters.put(counter, count + 1);
        return true;
    }
}
