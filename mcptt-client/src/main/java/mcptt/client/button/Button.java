package mcptt.client.button;

import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Trace;
import org.jspecify.annotations.Nullable;

/** One group's push-to-talk button. It sees to it that each press has exactly one outcome. */
public final class Button {
    /** The call control that the button is wired to. */
    public interface Listener {
        void pressed();

        void released();

        /** Whether a press can get anywhere. One that ends while it cannot has failed, and was not abandoned. */
        boolean hasService();
    }

    private final String group;
    private final Trace trace;
    private @Nullable Listener listener;
    private boolean down;
    private boolean waiting;

    public Button(String group, Trace trace) {
        this.group = group;
        this.trace = trace;
    }

    public String group() {
        return group;
    }

    public void wireTo(@Nullable Listener newListener) {
        listener = newListener;
    }

    public void press() {
        if (down) {
            return;
        }
        down = true;
        waiting = true;
        trace.pressed(group);
        if (listener != null) {
            listener.pressed();
        }
    }

    public void release() {
        if (!down) {
            return;
        }
        down = false;
        settle(listener != null && listener.hasService() ? AccessResult.ABANDONED : AccessResult.FAILED);
        if (listener != null) {
            listener.released();
        }
    }

    /** Whether the button is down and its press has no outcome yet. */
    public boolean isWaiting() {
        return waiting;
    }

    /** Gives the press its outcome, unless it has one. */
    public void settle(AccessResult result) {
        if (waiting) {
            waiting = false;
            trace.settled(group, result);
        }
    }
}
