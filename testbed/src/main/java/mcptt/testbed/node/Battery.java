package mcptt.testbed.node;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import mcptt.core.machine.Context;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.core.trace.Topic;

/** What a UE has used, by the time that it is on and the packets that it sends and receives. */
public final class Battery {
    private static final Duration NOTE_INTERVAL = Duration.ofMinutes(1);

    public record Settings(double joules, double idleWatts, double sendJoules, double receiveJoules) {}

    private final Context context;
    private final Settings settings;
    private final double initialJoules;
    private final Timer flat;
    private double usedJoules;
    private long countedNanos;
    private boolean on;

    Battery(Context context, Settings settings, double charge, Duration end, Runnable onFlat) {
        this.context = context;
        this.settings = settings;
        this.initialJoules = charge * settings.joules;
        this.flat = context.clock().timer(onFlat);
        this.countedNanos = Math.max(0, context.clock().nanos());
        noteUntil(end.toNanos());
    }

    /** From 0 to 1. */
    double charge() {
        use(0);
        return (initialJoules - usedJoules) / settings.joules;
    }

    void setOn(boolean isOn) {
        use(0);
        on = isOn;
        use(0);
    }

    RadioLink metering(RadioLink link) {
        return new RadioLink() {
            @Override
            public int address() {
                return link.address();
            }

            @Override
            public void send(Frame frame) {
                use(settings.sendJoules);
                link.send(frame);
            }

            @Override
            public void join(int group) {
                link.join(group);
            }
        };
    }

    void received(Frame frame) {
        if (frame.kind() != Frame.Kind.OWN_GRANT && frame.kind() != Frame.Kind.CELL_BROADCAST) {
            use(settings.receiveJoules);
        }
    }

    private void use(double joules) {
        long now = Math.max(countedNanos, context.clock().nanos());
        double idle = on ? settings.idleWatts * (double) (now - countedNanos) / Clock.SECOND : 0;
        usedJoules = Math.min(initialJoules, usedJoules + idle + joules);
        countedNanos = now;
        // Idling alone can empty it between two notes, which are the least often that this is called.
        double left = initialJoules - usedJoules;
        if (on && left <= settings.idleWatts * (double) NOTE_INTERVAL.toSeconds()) {
            flat.startAt(now + (left == 0 ? 0 : (long) Math.ceil(left / settings.idleWatts * Clock.SECOND)));
        } else {
            flat.stop();
        }
    }

    private void noteUntil(long endNanos) {
        long next = Math.min(endNanos, countedNanos + NOTE_INTERVAL.toNanos());
        context.clock().at(next, () -> {
            double charge = charge();
            context.trace()
                    .noted(
                            Topic.ENERGY,
                            List.of(
                                    String.format(Locale.ROOT, "%.3f", usedJoules),
                                    String.format(Locale.ROOT, "%.5f", charge)));
            if (next < endNanos) {
                noteUntil(endNanos);
            }
        });
    }
}
