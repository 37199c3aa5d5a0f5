package mcptt.server.participating;

import java.util.Optional;
import mcptt.core.sip.Enclosures;
import mcptt.server.homing.Leg;
import mcptt.server.homing.Refusal;
import mcptt.server.homing.ServedUser;
import org.jspecify.annotations.Nullable;

/** What all of a user's legs have in common: they are counted, and they tell their call once that they have ended. */
abstract class UserLeg implements Leg {
    final UserSession user;

    /** The group or the other user, which tells a second call from a second leg into the same one. */
    final String target;

    private @Nullable Listener listener;
    private boolean finished;

    UserLeg(UserSession user, String target) {
        this.user = user;
        this.target = target;
        user.legs().add(this);
    }

    @Override
    public ServedUser user() {
        return user;
    }

    @Override
    public void listen(Listener call) {
        listener = call;
    }

    @Override
    public void release(Enclosures inBye) {
        if (finish()) {
            hangUp(inBye);
        }
    }

    /** Ends the leg's signalling, whatever its state. */
    abstract void hangUp(Enclosures inBye);

    /** The leg has ended at the user's side. */
    void lost(Refusal reason) {
        Listener call = listener;
        if (finish() && call != null) {
            call.ended(reason);
        }
    }

    /** Ends the leg on both sides. */
    void abort() {
        Listener call = listener;
        release(Enclosures.NONE);
        if (call != null) {
            call.ended(Refusal.UNREACHABLE);
        }
    }

    /** The call, for as long as the leg lasts. */
    Optional<Listener> call() {
        return Optional.ofNullable(listener);
    }

    /** Returns false if the leg had ended before. */
    boolean finish() {
        boolean first = !finished;
        finished = true;
        listener = null;
        user.legs().remove(this);
        return first;
    }
}
