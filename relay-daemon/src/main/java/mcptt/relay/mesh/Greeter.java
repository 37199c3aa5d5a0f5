package mcptt.relay.mesh;

import java.time.Duration;
import java.util.function.IntFunction;
import mcptt.core.machine.Context;
import mcptt.core.net.Priority;
import mcptt.core.radio.Frame;
import mcptt.core.radio.RadioLink;
import mcptt.core.time.Timer;
import mcptt.relay.neighbours.Hello;

/** Sends a UE's HELLOs. */
final class Greeter {
    /** Each wait is shorter than the interval by up to this share, as in RFC 5148. */
    private static final double JITTER = 0.25;

    /** The first few come sooner, so that a UE that is switched on is soon known. */
    private static final int EARLY_HELLOS = 4;

    private final Context context;
    private final RadioLink link;
    private final Duration interval;
    private final IntFunction<Hello> compose;
    private final Timer next;
    private Priority priority = Priority.SIGNALLING;
    private int sequence;
    private int early = EARLY_HELLOS;
    private long dueNanos;

    /** Starts to send what the function makes of each sequence number. */
    Greeter(Context context, RadioLink link, Duration interval, IntFunction<Hello> compose) {
        this.context = context;
        this.link = link;
        this.interval = interval;
        this.compose = compose;
        this.next = context.clock().timer(this::send);
        this.sequence = context.random().nextInt(1 << 16);
        await(JITTER * context.random().nextDouble());
    }

    /** Something has changed that the neighbours should know. */
    void hurry() {
        long due = dueNanos;
        await(JITTER * context.random().nextDouble());
        dueNanos = Math.min(due, dueNanos);
        next.startAt(dueNanos);
    }

    /** A HELLO ranks with the most urgent traffic around it, which would otherwise starve it. */
    void keepUpWith(Priority traffic) {
        priority = traffic.goesBefore(priority) ? traffic : priority;
    }

    private void send() {
        sequence = (sequence + 1) & 0xFFFF;
        link.send(new Frame(
                        Frame.Kind.HELLO,
                        link.address(),
                        Frame.NEIGHBOURS,
                        compose.apply(sequence).encode())
                .with(priority));
        priority = Priority.SIGNALLING;
        early = Math.max(0, early - 1);
        await((early > 0 ? JITTER : 1) * (1 - JITTER * context.random().nextDouble()));
    }

    private void await(double intervals) {
        dueNanos = context.clock().nanos() + Math.round(intervals * (double) interval.toNanos());
        next.startAt(dueNanos);
    }
}
