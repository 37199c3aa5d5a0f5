package mcptt.client.line;

import java.util.function.Consumer;
import mcptt.client.voice.Speech;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Trace;
import org.jspecify.annotations.Nullable;

/** One line's push-to-talk button. It sees to it that each press has exactly one outcome. */
public final class Button {
    private final String label;
    private final Trace trace;
    private @Nullable CallControl control;
    private Speech speech = Speech.BLANK;
    private Consumer<AccessResult> onOutcome = result -> {};
    private Runnable onUp = () -> {};
    private boolean down;
    private boolean waiting;

    /** Makes a button whose presses are traced under the given label. */
    public Button(String label, Trace trace) {
        this.label = label;
        this.trace = trace;
    }

    public String label() {
        return label;
    }

    public void press() {
        press(Speech.BLANK);
    }

    /** Presses to say something. The button comes up by itself if the speech runs out. */
    public void press(Speech words) {
        if (!down) {
            hold(words);
            if (control != null) {
                control.pressed();
            }
        }
    }

    /** Puts the button down without a word to the call control, which is about to be told how to call. */
    public void hold(Speech words) {
        down = true;
        waiting = true;
        speech = words;
        trace.pressed(label);
    }

    public void release() {
        if (!down) {
            return;
        }
        down = false;
        settle(control != null && control.hasService() ? AccessResult.ABANDONED : AccessResult.FAILED);
        if (control != null) {
            control.released();
        }
        onUp.run();
    }

    public void onUp(Runnable listener) {
        onUp = listener;
    }

    public void onOutcome(Consumer<AccessResult> listener) {
        onOutcome = listener;
    }

    public Speech speech() {
        return speech;
    }

    public boolean isDown() {
        return down;
    }

    /** Whether the button is down and its press has no outcome yet. */
    public boolean isWaiting() {
        return waiting;
    }

    /** Gives the press its outcome, unless it has one. */
    public void settle(AccessResult result) {
        if (waiting) {
            waiting = false;
            trace.settled(label, result);
            onOutcome.accept(result);
        }
    }

    /** The user has stopped talking, or will not get to. With a recording to say, they let go. */
    public void spurtOver() {
        if (speech.isFinite()) {
            release();
        }
    }

    void wireTo(@Nullable CallControl newControl) {
        control = newControl;
    }
}
