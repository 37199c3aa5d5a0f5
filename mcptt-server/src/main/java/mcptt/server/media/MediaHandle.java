package mcptt.server.media;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.server.config.ServerConfig.Group;
import mcptt.server.floor.Entry;
import mcptt.server.floor.Member;
import org.jspecify.annotations.Nullable;

/** A call's media as its signalling sees it. The two may run on different threads, and meet only through here. */
public final class MediaHandle {
    private record Opened(InetSocketAddress audio, InetSocketAddress floor, MediaSession session) {}

    private final MediaLoop loop;
    private final Executor signalling;
    private final Group group;
    private final Runnable onInactive;
    private @Nullable Opened opened;

    /** Makes a handle whose callbacks all run on the signalling's thread. */
    public MediaHandle(MediaLoop loop, Executor signalling, Group group, Runnable onInactive) {
        this.loop = loop;
        this.signalling = signalling;
        this.group = group;
        this.onInactive = onInactive;
    }

    public void open(Runnable onOpen, Runnable onNoPorts) {
        loop.context().clock().execute(() -> {
            try {
                MediaSession session = new MediaSession(loop, group, () -> signalling.execute(onInactive));
                Opened result = new Opened(
                        session.ports().audio().address(),
                        session.ports().floor().address(),
                        session);
                signalling.execute(() -> {
                    opened = result;
                    onOpen.run();
                });
            } catch (PortUnavailableException e) {
                signalling.execute(onNoPorts);
            }
        });
    }

    public SessionDescription describe(AudioFormat format, FloorOptions options) {
        Opened ports = requireNonNull(opened, "the media is not open");
        return new SessionDescription(ports.audio(), format, ports.floor(), options);
    }

    /** Adds a member, in place of any earlier one with the same ID. */
    public void add(Member member, Entry entry) {
        tell(session -> session.add(member, entry));
    }

    public void remove(String userId) {
        tell(session -> session.remove(userId));
    }

    public void close() {
        tell(MediaSession::close);
    }

    private void tell(Consumer<MediaSession> command) {
        if (opened != null) {
            MediaSession session = opened.session();
            loop.context().clock().execute(() -> command.accept(session));
        }
    }
}
