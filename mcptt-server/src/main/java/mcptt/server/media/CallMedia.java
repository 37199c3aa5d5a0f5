package mcptt.server.media;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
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
    private Executor post;

    /** Makes a handle whose callbacks all run on the signalling's thread. Without rules there is no floor control. */
    public CallMedia(
            MediaLoop loop,
            Executor signalling,
            String name,
            Optional<FloorRules> floor,
            boolean broadcast,
            Runnable onOver) {
        this.media = loop.clock();
        this.post = media;
        this.signalling = signalling;
        this.session = new MediaSession(loop);
        floor.ifPresent(rules -> media.execute(() -> session.controlFloor(
                new Arbitrator(loop.context(), name, rules, broadcast, () -> signalling.execute(onOver)))));
    }

    /** Makes several changes with no packet between them, lest the first to be admitted find itself alone. */
    public void together(Runnable changes) {
        List<Runnable> tasks = new ArrayList<>();
        post = tasks::add;
        try {
            changes.run();
        } finally {
            post = media;
            media.execute(() -> tasks.forEach(Runnable::run));
        }
    }

    /** Finds ports for one more member, and reports the address of their voice. */
    public Seat reserve(Access access, Guard guard, Consumer<InetSocketAddress> onReady, Runnable onNoPorts) {
        Seat seat = new Seat(session, access, guard);
        post.execute(() -> {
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
        post.execute(() -> session.admit(seat, peer, floorSsrc, member, entry));
    }

    public void move(Seat seat, SessionDescription peer, OptionalInt floorSsrc) {
        post.execute(() -> session.move(seat, peer, floorSsrc));
    }

    public void vacate(Seat seat) {
        post.execute(() -> session.vacate(seat));
    }

    public void setUrgency(Urgency urgency, Set<String> declaredBy) {
        post.execute(() -> session.setUrgency(urgency, declaredBy));
    }

    public void close() {
        post.execute(session::close);
    }
}
