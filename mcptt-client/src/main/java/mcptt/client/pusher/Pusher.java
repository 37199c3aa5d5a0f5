package mcptt.client.pusher;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import mcptt.client.line.Button;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.core.trace.AccessResult;

/** One simulated user's finger on one button. */
public final class Pusher {
    /**
     * A group's users.
     *
     * @param end no press begins from then on
     */
    public record Settings(UserModel model, Duration start, Duration end, Impatience impatience) {}

    /**
     * What a user does when the floor does not come.
     *
     * @param giveUpAfter how long they wait for it; if absent, for as long as they meant to talk
     * @param retries how often they let go and press again after a denial, a failure or giving up
     */
    public record Impatience(Optional<Duration> giveUpAfter, int retries, Duration retryAfter) {}

    private final Clock clock;
    private final Settings settings;
    private final Button button;
    private final int member;
    private final Iterator<Press> planned;
    private final Timer release;
    private final Timer patience;
    private final Timer retry;
    private long holdNanos;
    private int retriesLeft;
    private boolean holding;
    private boolean paused;

    /** Starts pressing. On a node that joins a run late, the presses that are past are left out. */
    public static Pusher start(
            Clock clock, Seed group, Settings settings, List<String> members, String member, Button button) {
        int index = members.indexOf(member);
        Pusher pusher = new Pusher(
                clock,
                settings,
                button,
                index,
                settings.model().presses(group, members, index, settings.start().toNanos()));
        pusher.scheduleNext();
        return pusher;
    }

    /** A paused user lets go, and leaves out the presses that they had planned. */
    public void setPaused(boolean isPaused) {
        paused = isPaused;
        if (paused) {
            letGo();
            retry.stop();
        }
    }

    private Pusher(Clock clock, Settings settings, Button button, int member, Iterator<Press> planned) {
        this.clock = clock;
        this.settings = settings;
        this.button = button;
        this.member = member;
        this.planned = planned;
        this.release = clock.timer(this::letGo);
        this.patience = clock.timer(this::tryLater);
        this.retry = clock.timer(this::press);
        button.onOutcome(this::settled);
    }

    /** A planned press is made whatever became of the last, so that one seed gives the same ones in any run. */
    private void scheduleNext() {
        while (planned.hasNext()) {
            Press next = planned.next();
            if (next.start() >= settings.end().toNanos()) {
                return;
            }
            if (next.member() == member && next.start() >= clock.nanos()) {
                clock.at(next.start(), () -> begin(next));
                return;
            }
        }
    }

    private void begin(Press next) {
        letGo();
        retry.stop();
        holdNanos = next.end() - next.start();
        retriesLeft = settings.impatience().retries();
        press();
        scheduleNext();
    }

    private void press() {
        if (!paused && clock.nanos() < settings.end().toNanos()) {
            holding = true;
            release.startAt(clock.nanos() + holdNanos);
            settings.impatience().giveUpAfter().ifPresent(patience::start);
            button.press();
        }
    }

    private void settled(AccessResult result) {
        patience.stop();
        if (holding && !result.isGrant() && settings.impatience().retries() > 0) {
            patience.start(Duration.ZERO);
        }
    }

    private void tryLater() {
        letGo();
        if (retriesLeft-- > 0) {
            retry.start(settings.impatience().retryAfter());
        }
    }

    private void letGo() {
        release.stop();
        patience.stop();
        if (holding) {
            holding = false;
            button.release();
        }
    }
}
