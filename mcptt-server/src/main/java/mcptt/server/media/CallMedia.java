package mcptt.server.media;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import mcptt.core.call.Urgency;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.srtp.Guard;
import mcptt.server.config.FloorRules;
import mcptt.server.floor.Arbitrator;
import mcptt.server.floor.Entry;
import mcptt.server.floor.Member;
import mcptt.server.gate.Access;
import mcptt.server.gate.MediaLoop;

/** A call's media as its signalling sees it. The two may run on different threads, and meet only through here. */
public final class CallMedia {
    private final Executor media;
    private final Executor signalling;
    private final MediaSession session;

    /** Makes a handle whose callbacks all run on the signalling's thread. Without rules there is no floor control. */
    public CallMedia(
            MediaLoop loop,
            Executor signalling,
            String name,
            Optional<FloorRules> floor,
            boolean broadcast,
            Runnable onOver) {
        this.media = loop.clock();
        this.signalling = signalling;
        this.session = new MediaSession(loop);
        floor.ifPresent(rules -> media.execute(() -> session.controlFloor(
                new Arbitrator(loop.context(), name, rules, broadcast, () -> signalling.execute(onOver)))));
    }

    /** Finds ports for one more member, and reports the address of their voice. */
    public Seat reserve(Access access, Guard guard, Consumer<InetSocketAddress> onReady, Runnable onNoPorts) {
        Seat seat = new Seat(session, access, guard);
        media.execute(() -> {
            try {
                InetSocketAddress audio = session.reserve(seat);
                signalling.execute(() -> onReady.accept(audio));
            } catch (PortUnavailableException e) {
                signalling.execute(onNoPorts);
            }
        });
        return seat;
    }

    public void admit(Seat seat, SessionDescription peer, OptionalInt floorSsrc, Member member, Entry entry) {
        media.execute(() -> session.admit(seat, peer, floorSsrc, member, entry));
    }

    public void move(Seat seat, SessionDescription peer, OptionalInt floorSsrc) {
        media.execute(() -> session.move(seat, peer, floorSsrc));
    }

    public void vacate(Seat seat) {
        media.execute(() -> session.vacate(seat));
    }

    public void setUrgency(Urgency urgency, Set<String> declaredBy) {
        media.execute(() -> session.setUrgency(urgency, declaredBy));
    }

    public void close() {
        media.execute(session::close);
    }
}
