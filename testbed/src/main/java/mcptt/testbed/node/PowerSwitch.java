package mcptt.testbed.node;

import java.time.Instant;
import java.util.function.Function;
import mcptt.core.machine.Context;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** A UE's switch. Off, its stack stops dead and forgets all; on, a new one starts. */
final class PowerSwitch implements Node {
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
    private final Battery battery;
    private final Cues cues;
    private final Function<Context, UeStack> build;
    private @Nullable Running running;

    PowerSwitch(Scenario scenario, Clips clips, RadioLink link, Context context) {
        this.cues = new Cues(scenario, scenario.ue(link.address()).name(), context.clock());
        this.context = context;
        this.battery = new Battery(
                context,
                scenario.handsets().battery(),
                scenario.ue(link.address()).charge(),
                scenario.duration(),
                () -> switchOff("battery flat"));
        this.build = powered -> new UeStack(scenario, clips, cues, battery.metering(link), battery, powered);
        if (cues.last(Scenario.PowerStep.class).map(Scenario.PowerStep::on).orElse(true)) {
            running = start();
        }
        cues.follow(Scenario.PowerStep.class, context.clock(), step -> set(step.on()));
    }

    @Override
    public void receive(Frame frame) {
        if (running != null) {
            battery.received(frame);
            Nodes.deliver(frame, running.stack(), context.trace());
        }
    }

    @Override
    public void cue(Scenario.UeStep step) {
        cues.add(step);
    }

    @Override
    public void speak(byte[] frame) {
        if (running != null) {
            running.stack().speak(frame);
        }
    }

    private void set(boolean on) {
        if (!on) {
            switchOff("switched off");
        } else if (running == null && battery.charge() > 0) {
            context.trace().transition("power", "off", "on", "switched on");
            running = start();
        }
    }

    private void switchOff(String cause) {
        if (running != null) {
            context.trace().transition("power", "on", "off", cause);
            running.life().over = true;
            running.stack().failPresses();
            running = null;
            battery.setOn(false);
        }
    }

    private Running start() {
        battery.setOn(true);
        Life life = new Life(context.clock());
        return new Running(
                life,
                build.apply(new Context(life, context.random(), context.secrets(), context.timing(), context.trace())));
    }
}
