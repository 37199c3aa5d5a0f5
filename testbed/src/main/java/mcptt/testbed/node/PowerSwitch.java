package mcptt.testbed.node;

import java.time.Instant;
import java.util.function.Function;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** A UE's switch. Off, its stack stops dead and forgets all; on, a new one starts. */
final class PowerSwitch implements FrameReceiver {
    /** A clock whose timers no longer fire once its UE is off. */
    private static final class Life implements Clock {
        private final Clock clock;
        private boolean over;

        Life(Clock clock) {
            this.clock = clock;
        }

        @Override
        public long nanos() {
            return clock.nanos();
        }

        @Override
        public Instant wallTime() {
            return clock.wallTime();
        }

        @Override
        public Timer timer(Runnable action) {
            return clock.timer(() -> run(action));
        }

        @Override
        public void execute(Runnable task) {
            clock.execute(() -> run(task));
        }

        private void run(Runnable action) {
            if (!over) {
                action.run();
            }
        }
    }

    private record Running(Life life, UeStack stack) {}

    private final Context context;
    private final Function<Context, UeStack> build;
    private @Nullable Running running;

    PowerSwitch(Scenario scenario, String ue, Context context, Function<Context, UeStack> build) {
        this.context = context;
        this.build = build;
        long now = context.clock().nanos();
        if (scenario.lastStep(Scenario.PowerStep.class, ue, now)
                .map(Scenario.PowerStep::on)
                .orElse(true)) {
            running = start();
        }
        scenario.steps(Scenario.PowerStep.class, now)
                .filter(step -> step.ue().equals(ue))
                .forEach(step -> context.clock().at(step.at().toNanos(), () -> set(step.on())));
    }

    @Override
    public void receive(Frame frame) throws MalformedException {
        if (running != null) {
            running.stack().receive(frame);
        }
    }

    private void set(boolean on) {
        if (on && running == null) {
            context.trace().transition("power", "off", "on", "switched on");
            running = start();
        } else if (!on && running != null) {
            context.trace().transition("power", "on", "off", "switched off");
            running.life().over = true;
            running.stack().failPresses();
            running = null;
        }
    }

    private Running start() {
        Life life = new Life(context.clock());
        return new Running(
                life,
                build.apply(new Context(life, context.random(), context.secrets(), context.timing(), context.trace())));
    }
}
