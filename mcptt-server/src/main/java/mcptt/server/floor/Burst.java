package mcptt.server.floor;

import java.time.Duration;
import java.util.stream.Stream;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Machine;
import mcptt.core.machine.StandardCounter;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.Timing;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;

/** One talker's turn, with the timers that TS 24.380 6.3.4 and 6.3.6 keep for it. */
final class Burst {
    static final Event<Burst> END_OF_MEDIA = Event.named("T1 expired");
    static final Event<Burst> STOP_TALKING = Event.named("T2 expired");
    static final Event<Burst> END_OF_GRACE = Event.named("T3 expired");
    static final Event<Burst> REPEAT_GRANT = Event.named("T20 expired");

    final Participant talker;

    /** The floor priority, with the urgency that the talker has declared above it. */
    final int rank;

    /** Whether this is the second talker of a dual floor, whose T1 and T2 are called T11 and T12. */
    boolean overriding;

    private final Clock clock;
    private final Timing timing;
    private final Timer endOfMedia;
    private final Timer stopTalking;
    private final Timer grace;
    private final Timer repeatGrant;
    private int grantsSent = 1;

    Burst(Context context, Machine<?> machine, Participant talker, int rank, boolean overriding) {
        this.talker = talker;
        this.rank = rank;
        this.overriding = overriding;
        this.clock = context.clock();
        this.timing = context.timing();
        this.endOfMedia = clock.timer(() -> machine.fire(END_OF_MEDIA, this));
        this.stopTalking = clock.timer(() -> machine.fire(STOP_TALKING, this));
        this.grace = clock.timer(() -> machine.fire(END_OF_GRACE, this));
        this.repeatGrant = clock.timer(() -> machine.fire(REPEAT_GRANT, this));
        awaitMedia();
    }

    Duration limit() {
        return timing.of(overriding ? StandardTimer.T12 : StandardTimer.T2);
    }

    /** 6.3.4.4.5 and 6.3.4.5.3: the talk time counts from the first packet. */
    void mediaArrived() {
        awaitMedia();
        repeatGrant.stop();
        if (!stopTalking.isRunning() && !isRevoked()) {
            stopTalking.start(limit());
        }
    }

    void repeatGrantUntilHeard() {
        repeatGrant.startAt(clock.sendingNanos() + timing.of(StandardTimer.T20).toNanos());
    }

    void grantHeard() {
        repeatGrant.stop();
    }

    /** Counts one more Floor Granted and returns true, or returns false if C20 is at its limit. */
    boolean mayRepeatGrant() {
        return grantsSent++ < timing.of(StandardCounter.C20);
    }

    /** 6.3.4.5.2. */
    void startGrace() {
        stopTimers();
        grace.start(timing.of(StandardTimer.T3));
    }

    boolean isRevoked() {
        return grace.isRunning();
    }

    void stopTimers() {
        Stream.of(endOfMedia, stopTalking, grace, repeatGrant).forEach(Timer::stop);
    }

    private void awaitMedia() {
        endOfMedia.start(timing.of(overriding ? StandardTimer.T11 : StandardTimer.T1));
    }
}
